using System.Net;
using System.Text.RegularExpressions;
using QtPatch.Simulator;

namespace QtPatch.Companion.Tests;

/// <summary>`qtpatch serve`, and the firmware running in the page.</summary>
[Collection(nameof(Chromium))]
public class VirtualPatchTests(Chromium chromium)
{
    [BrowserFact]
    public async Task Without_Bluetooth_or_a_network_the_installed_app_starts_and_the_virtual_patch_does_it_all()
    {
        using Server server = await Server.StartAsync();
        await using Phone phone = await Phone.NewAsync(chromium, server, installs: true);
        await phone.Page.AddInitScriptAsync("delete Navigator.prototype.bluetooth");
        await phone.OpenAsync();
        await phone.Page.EvaluateAsync("navigator.serviceWorker.ready.then(() => true)");
        server.Stop();
        await phone.Page.ReloadAsync();

        await phone.SeesAsync("It has no Web Bluetooth. Use Chrome");
        await phone.TapAsync("Try it without a patch");
        await phone.TapAsync("Fastest");
        await phone.SeesAsync("QTc in range");
        await phone.TapAsync("Loosen an electrode");
        await phone.SeesAsync("An electrode is loose");
        await phone.SeesAsync("No current reading");
        await phone.TapAsync("Press the electrode on");
        await Expect(phone.Page.Locator(".reading.normal")).ToBeVisibleAsync();
        await phone.TapAsync("Walk out of range");
        await Expect(phone.Banner).ToContainTextAsync("Contact with the patch is lost");
        await phone.HearsAsync(hz: 880);
        await phone.TapAsync("I have seen this");
        await Expect(phone.Banner).ToHaveTextAsync(new Regex("^Contact with the patch is lost"));
        await phone.TapAsync("Give a QT-prolonging drug");
        await phone.TapAsync("Walk back");
        await phone.SeesAsync("Contact your doctor");
        await phone.TapAsync("Live");

        // A reload is a restart, and the patch keeps its alert and its baseline in its flash.
        await phone.TapAsync("I have seen this");
        await phone.Page.ReloadAsync();
        await phone.TapAsync("Settings");
        await phone.SeesAsync("Virtual patch");
        await phone.SeesMatchAsync(@"Your baseline is \d+ ms");
        await phone.TapAsync("Trend");
        await Expect(phone.Page.Locator(".diary")).ToContainTextAsync(new Regex(@"The patch restarted[^$]*Alert: QTc"));
        await phone.NoLongerSeesAsync("Alert ended: QTc");
        await Expect(phone.Page.Locator(".chart.tall"))
            .ToHaveAttributeAsync("aria-label", new Regex(@"between [34]\d\d and [45]\d\d ms"));
        Assert.Equal("qtpatch-virtual", await phone.Page.EvaluateAsync<string>(
            "indexedDB.databases().then(all => all.map(database => database.name).join())"));
    }

    [BrowserFact]
    public async Task The_virtual_patch_shows_a_low_battery_and_a_dangerous_rhythm()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await phone.OpenAsync();
        await phone.TapAsync("Try it without a patch");
        await phone.TapAsync("Fastest");

        await phone.TapAsync("Drain the battery");
        await phone.IsWarnedAsync(@"Battery is low.*\(\d+ %\)");
        await phone.TapAsync("Torsades");
        await phone.IsWarnedAsync("Fast, wide rhythm.*Also new: .*Battery is low");
    }

    [BrowserFact]
    public async Task The_first_visit_fetches_under_3_MB_and_has_words_to_read_before_the_app()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        IResponse page = await phone.Page.GotoAsync(chromium.Server.Address);
        await phone.SeesAsync("Try it without a patch");

        Assert.Contains("It watches your QT interval", await page.TextAsync());
        double bytes = await phone.Page.EvaluateAsync<double>(
            "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)");
        Assert.InRange(bytes, 1_000_000, 3_000_000);
    }

    [BrowserFact]
    public async Task A_served_recording_is_played_and_only_to_this_computer()
    {
        double[] microvolts = new SyntheticHeart(1) { State = _ => new HeartState { QtMs = 560 } }.Record(20, 250)[0];
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "mine.csv");
        await File.WriteAllLinesAsync(path, ["V5", .. microvolts.Select(value => $"{(int)value:D}")]);
        using Server server = await Server.StartAsync(path, "--rate", "250", "--unit", "uV");
        folder.Delete(recursive: true);
        await using Phone phone = await Phone.NewAsync(chromium, server);
        await phone.OpenAsync();

        await phone.TapAsync("Try it without a patch");
        await phone.SeesAsync("on the recording mine");
        await phone.TapAsync("Fastest");
        await Expect(phone.Qtc).ToHaveTextAsync(new Regex("^5[4-7][0-9]ms$"));

        using var client = new HttpClient { DefaultRequestHeaders = { Host = "elsewhere.example" } };
        Assert.Equal(HttpStatusCode.Forbidden, (await client.GetAsync(server.Address + "recording.f32")).StatusCode);
    }

    [BrowserFact]
    public async Task A_port_in_use_is_named()
    {
        string port = $"{new Uri(chromium.Server.Address).Port}";

        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => Server.StartAsync("--port", port));

        Assert.Matches($@"^qtpatch: Port {port} cannot be used: .* Choose another with --port\.\s*$", failure.Message);
    }
}
