using QtPatch.Client;

namespace QtPatch.Companion.Tests;

/// <summary>Pairing through the app's real Web Bluetooth transport, with the real firmware at the other end.</summary>
[Collection(nameof(Chromium))]
public class PairingTests(Chromium chromium)
{
    [BrowserFact]
    public async Task A_typed_key_is_kept_and_reconnects_with_nobody_there()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.NearAsync(phone);
        await patch.DoAsync(() => (patch.Radio.IsAttended, patch.Radio.Mtu) = (false, 23));
        string key = patch.Board.Key.Text;

        await GiveKeyAsync(phone, key[1] + key[..1] + key[2..], "Find my patch");
        await phone.SeesAsync("typing mistake");
        await GiveKeyAsync(phone, PatchKey.Generate().Text, "Find my patch");
        await phone.SeesAsync("The patch has another key");
        await phone.CheckAccessibilityAsync();
        await Expect(phone.Page.GetByText("Pair again")).ToHaveCSSAsync("color", "rgb(255, 255, 255)");
        await GiveKeyAsync(phone, key.ToLowerInvariant().Replace('-', ' '), "Pair again");
        await phone.SeesMatchAsync(@"Heart rate\s*(59|60|61) bpm");
        await phone.TapAsync("Settings");
        await phone.TapAsync("Turn the passkey off");
        await phone.NoLongerSeesAsync("Let only this app connect?");

        await phone.Page.ReloadAsync();
        await phone.SeesAsync("Connected");
        await patch.LeaveForAsync(minutes: 1, comesBack: false);
        await phone.SeesAsync("Looking for the patch");
        await patch.DoAsync(() =>
        {
            patch.Board.Restart();
            patch.Radio.ChangeAddress();
            patch.Radio.InRange = true;
        });

        await phone.SeesAsync("Connected");
        await phone.TapAsync("Settings");
        await phone.SeesAsync("Only the key gets in");
        Assert.Equal(0, patch.Radio.PasskeysTyped);
    }

    [BrowserFact]
    public async Task A_phone_on_the_passkey_moves_to_a_scanned_key_and_makes_a_new_one()
    {
        await using Phone phone = await Phone.NewAsync(chromium);

        // Chromium has no barcode reader on Linux. This one finds, in any picture, what the test has set.
        await phone.Page.AddInitScriptAsync(
            "globalThis.BarcodeDetector = class { detect = async () => [{ rawValue: globalThis.labelCode }]; };");
        await using StandInPatch patch = await StandInPatch.NearAsync(phone);
        await phone.TapAsync("Find my patch");
        await phone.TapAsync("Settings");
        await ScanAsync(phone, "Some other code");
        await phone.SeesAsync("No key was found");
        await ScanAsync(phone, patch.Board.Key.Text);
        await phone.NoLongerSeesAsync("No key was found");
        await phone.TapAsync("Use the key");
        await phone.TapAsync("Keep it on");

        await phone.TapAsync("Make a new key…");
        string newKey = await phone.Page.Locator("#new-key").TextContentAsync();
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Use the new key");
        await phone.SeesAsync($"The key is now {newKey}");
        await patch.DoAsync(() => patch.Board.Restart());
        await phone.Page.ReloadAsync();

        await phone.SeesAsync("The passkey gets in too");
        await phone.NoLongerSeesAsync("Let only this app connect?");
        Assert.Equal(newKey, patch.Board.Key.Text);
    }

    [BrowserFact]
    public async Task A_failed_pairing_is_explained_and_not_retried_into_the_lock()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.NearAsync(phone);
        await patch.DoAsync(() => patch.Radio.Passkey += 1);

        await phone.TapAsync("Find my patch");
        await phone.SeesAsync("Pairing failed. Check the passkey");
        Assert.Equal(1, patch.Radio.PasskeysTyped);

        patch.DropsFailedPairings = true;
        await phone.TapAsync("Connect");
        await phone.NoLongerSeesAsync("Pairing failed");
        await phone.SeesAsync("Pairing failed. Check the passkey");
        Assert.Equal(3, patch.Radio.PasskeysTyped);
    }

    private static async Task GiveKeyAsync(Phone phone, string text, string button)
    {
        await phone.Page.GetByLabel("Key from the label").FillAsync(text);
        await phone.TapAsync(button);
    }

    private static async Task ScanAsync(Phone phone, string code)
    {
        await phone.Page.EvaluateAsync("code => globalThis.labelCode = code", code);
        string picture = Path.Combine(TestData.RepositoryRoot, "tools/QtPatch.Companion/wwwroot/icon-192.png");
        await phone.Page.GetByLabel("Scan the label").SetInputFilesAsync(picture);
    }
}
