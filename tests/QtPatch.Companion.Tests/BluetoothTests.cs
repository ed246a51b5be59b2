using System.Globalization;
using System.Text.RegularExpressions;
using QtPatch.Ecg;
using static QtPatch.Companion.Tests.Phone;

namespace QtPatch.Companion.Tests;

/// <summary>The app with its real Web Bluetooth transport, and the real firmware at the other end.</summary>
[Collection(nameof(Chromium))]
public class BluetoothTests(Chromium chromium)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [BrowserFact]
    public async Task Pairing_needs_the_passkey_and_leads_to_live_values()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.NearAsync(phone, remembers: false);
        await phone.SeesAsync("six-digit passkey");
        await phone.CheckAccessibilityAsync();

        await patch.DoAsync(() => patch.Radio.Passkey += 1);
        await phone.TapAsync("Find my patch");
        await phone.SeesAsync("Pairing failed");
        await patch.DoAsync(() => patch.Radio.Passkey -= 1);
        await patch.LeaveForAsync(minutes: 6);
        await phone.TapAsync("Connect");

        await patch.ExpectItsQtcAsync(phone);
        await phone.SeesMatchAsync(@"QTc in range\s*Measured (just now|\d+ s ago)");
        await phone.SeesMatchAsync(@"From baseline\s*[+−]?1?\d ms\s*Heart rate\s*(59|60|61) bpm\s*Battery\s*\d+ %");
        await phone.TapAsync("Signal");
        await Expect(phone.Page.Locator(".paper")).ToContainTextAsync(new Regex(@"QT.*[34]\d\d"));
        patch.IsLifelike = true;
        await Expect(phone.Page.Locator(".chart.beat")).ToContainTextAsync(["Baseline QT", "Baseline QT"]);
        await phone.CheckAccessibilityAsync();

        // This browser does not remember its devices, as Chrome by default does not.
        await phone.Page.ReloadAsync();
        await phone.TapAsync("Connect");
        await phone.SeesAsync("Connected");
    }

    [BrowserFact]
    public async Task An_alert_notifies_stays_until_acknowledged_and_reaches_the_report()
    {
        await using Phone phone = await Phone.NewAsync(chromium, installs: true);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);
        patch.QtcMs = 480;
        await patch.DoAsync(() => patch.Board.RunFor(TimeSpan.FromMinutes(4)));

        await phone.SeesMatchAsync("QTc has risen[^$]*Contact your doctor");
        await phone.SeesAsync("Prolonged");
        await phone.CheckAccessibilityAsync();
        Assert.StartsWith("QTc has risen", await phone.Page.EvaluateAsync<string>(
            "navigator.serviceWorker.ready.then(async worker => (await worker.getNotifications())[0]?.title)"));
        patch.IsLifelike = true;
        await UntilAsync(async () => (await phone.ExportAsync("Save the report")).Contains("ECG from"));
        patch.IsLifelike = false;

        patch.QtcMs = 400;
        await patch.LeaveForAsync(minutes: 5);
        await phone.Page.ReloadAsync();
        await phone.SeesAsync("Ended: QTc has risen");
        await phone.TapAsync("I have seen this");
        string report = await phone.ExportAsync("Save the report");
        Assert.Matches(@"raised 1 alert.*Rise of QTc .*Lasted .* QT 4[6-9]\d ", new ReportPage(report).Text);

        await phone.Page.ReloadAsync();
        await phone.SeesAsync("Connected");
        await phone.NoLongerSeesAsync("QTc has risen");
        await phone.OpenAsync("manifest.json"); // The app's page would forbid the report's styles.
        await phone.Page.SetContentAsync(report);
        await phone.CheckAccessibilityAsync();
    }

    [BrowserFact]
    public async Task After_a_drop_the_old_value_goes_and_every_beat_is_caught_up_once()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);

        await patch.LeaveForAsync(minutes: 20, comesBack: false);
        await phone.SeesMatchAsync("Contact with the patch is lost|The patch is out of reach");
        await phone.SeesMatchAsync(@"No current reading\s*The last was \d+ ms, 2\d min ago");
        await Expect(phone.Qtc).ToHaveTextAsync("–");

        await patch.DoAsync(() => (patch.Radio.Mtu, patch.Radio.InRange) = (23, true));
        await Expect(phone.Page.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await patch.ExpectItsQtcAsync(phone);
        await phone.Page.ReloadAsync();
        await ExpectEveryBeatOnceAsync(phone, patch);
    }

    [BrowserFact]
    public async Task A_full_store_is_reported_still_warns_and_loses_nothing()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.NearAsync(phone);
        ICDPSession browser = await phone.Page.Context.NewCDPSessionAsync(phone.Page);
        string origin = chromium.Server.Address.TrimEnd('/');
        await phone.Page.EvaluateAsync("qtpatch.database.open('qtpatch')");
        await browser.SendAsync("Storage.overrideQuotaForOrigin", new() { ["origin"] = origin, ["quotaSize"] = 1 });
        await phone.TapAsync("Find my patch");
        patch.QtcMs = 530;
        await patch.LeaveForAsync(minutes: 5);

        await phone.SeesAsync("This phone's storage is full");
        await phone.SeesAsync("QTc is long");

        // The reload forgets all that was not stored, so the patch must still have it.
        await phone.Page.ReloadAsync();
        await browser.SendAsync("Storage.overrideQuotaForOrigin", new() { ["origin"] = origin });
        await ExpectEveryBeatOnceAsync(phone, patch);
        await phone.NoLongerSeesAsync("storage is full");
    }

    [BrowserFact]
    public async Task Settings_reach_the_patch_over_a_link_that_drops_and_delete_all_leaves_nothing()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);
        await phone.TapAsync("Settings");
        await phone.Page.GetByLabel("Sex").SelectOptionAsync("Female");
        await phone.Page.GetByText("More", new() { Exact = true }).ClickAsync();
        await phone.Page.GetByLabel("Borderline from").FillAsync("600");
        await phone.TapAsync("Save on the patch");
        await phone.SeesAsync("“Borderline from, women (ms)” must not be more than 470");
        await phone.Page.GetByLabel("Borderline from").FillAsync("455");
        await phone.TapAsync("Now");
        await phone.TapAsync("Settings");
        await phone.SeesAsync("Not saved yet");

        // Sex goes in an earlier write than this limit, so the patch takes only a part.
        await phone.Page.GetByLabel("Alert at a QTc of").FillAsync("490");
        patch.DropsAtSetting = 10;
        await phone.TapAsync("Save on the patch");
        await phone.SeesAsync("not all of this may be on the patch");
        await phone.TapAsync("Save on the patch");
        await phone.SeesAsync("Saved on the patch");
        await phone.Page.GetByLabel("QTc from an ECG").FillAsync("450");
        await phone.TapAsync("Use this value");
        await phone.TapAsync("Change the baseline");
        await phone.SeesAsync("Your baseline is 450 ms");
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Now");
        await phone.SeesMatchAsync(@"From baseline\s*−[4-6]\d ms");
        await phone.TapAsync("Trend");
        await phone.SeesMatchAsync(@"Borderline from 455\s*Prolonged over 470");
        await phone.SeesMatchAsync("Settings changed. Alert at a QTc of .ms.: 500 → 490[^$]*Not given → Female");

        await phone.TapAsync("Settings");
        await phone.TapAsync("Delete all data…");
        await phone.TapAsync("Delete for good");
        await phone.SeesAsync("Pair your patch");
        await phone.NoLongerSeesAsync("Open my history");
        Assert.Equal(0, await phone.Page.EvaluateAsync<int>("""
            Promise.all(['beats', 'windows', 'window-extras', 'window-ranges', 'diary', 'signals', 'state']
              .map(qtpatch.database.readDocuments)).then(stores => stores.flat().length)
            """));
        await phone.TapAsync("Find my patch");
        await phone.TapAsync("Skip the guide");
        await phone.SeesAsync("Learning…");
    }

    [BrowserFact]
    public async Task What_a_restart_of_the_patch_loses_is_filled_from_its_trend()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);
        await UntilAsync(async () => (await phone.ExportRowsAsync("Readings, every 15 s")).Length > 0);

        await patch.LeaveForAsync(minutes: 60, comesBack: false);
        await patch.DoAsync(() => patch.Board.Restart());
        await patch.LeaveForAsync(minutes: 1);

        string[][] means = [];
        await UntilAsync(async () =>
        {
            means = [.. (await phone.ExportRowsAsync("Readings, every 15 s")).Where(row => row[1] == "300000")];
            return means.Length > 0;
        });
        Assert.InRange(means.Length, 9, 10);
        Assert.All(means, row => Assert.Equal(patch.MeasuredQtcMs, double.Parse(row[11], Invariant), tolerance: 15));
    }

    /// <summary>Breathing makes neighbouring RRs differ, so a beat that is missing or doubled shows.</summary>
    private static async Task ExpectEveryBeatOnceAsync(Phone phone, StandInPatch patch)
    {
        string[] expected = [.. patch.BeatRrsMs.Select(rrMs => rrMs == Measure.Absent ? "" : $"{rrMs}")];
        string[][] rows = [];
        await UntilAsync(async () => (rows = await phone.ExportRowsAsync("Single beats")).Length >= expected.Length);

        Assert.Equal(expected, rows.Take(expected.Length).Select(row => row[1]));
    }
}
