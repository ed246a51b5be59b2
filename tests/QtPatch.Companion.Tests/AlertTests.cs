using System.Globalization;
using System.Text.RegularExpressions;
using QtPatch.Simulator;

namespace QtPatch.Companion.Tests;

/// <summary>Each kind of alert, from the heart to the screen.</summary>
[Collection(nameof(Chromium))]
public class AlertTests(Chromium chromium)
{
    [BrowserFact]
    public async Task Each_alert_sounds_stays_in_view_and_says_what_to_do()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);
        await phone.TapAsync("Settings");

        patch.HasLooseElectrodes = true;
        await patch.RunForAsync(seconds: 120);
        await ExpectBannerAsync(phone, "QT is not being measured.*You are not being watched", hz: 880);
        patch.HasLooseElectrodes = false;
        await RecoverAsync(phone, patch);

        patch.RateBpm = 30;
        await patch.RunForAsync(seconds: 90);
        await ExpectBannerAsync(phone, "Slow heart rate.*contact your doctor", hz: 880);
        await phone.TapAsync("I have seen this");
        await phone.TapAsync("Now");
        await phone.SeesMatchAsync(@"Heart rate\s*(29|30|31) bpm");
        await Expect(phone.Page.Locator(".reading.normal")).ToHaveCountAsync(0);

        await phone.TapAsync("I feel a symptom");
        await phone.Page.GetByLabel("Dizziness").CheckAsync();
        await phone.TapAsync("Save");
        await phone.IsWarnedAsync("Seek help now.*Call 112");
        await RecoverAsync(phone, patch);

        await phone.TapAsync("Settings");
        patch.Rhythm = HeartRhythm.Torsades;
        await patch.RunForAsync(seconds: 20);
        await ExpectBannerAsync(phone, @"Fast, wide rhythm.*\(about 2\d\d bpm\).*Call 112", hz: 1320);
        await phone.Page.EvaluateAsync("scrollTo(0, document.body.scrollHeight)");
        await Expect(phone.Banner).ToBeInViewportAsync(new() { Ratio = 1 });
        await phone.Page.EvaluateAsync("scrollTo(0, 0)");
        await phone.CheckAccessibilityAsync();
        await RecoverAsync(phone, patch);

        // It has ended and been acknowledged, and QTc is as before.
        await phone.TapAsync("Now");
        await phone.SeesAsync("QTc in range");
        await phone.IsWarnedAsync("Fast, wide rhythm.*Call 112");
        await Expect(phone.Page.Locator(".reading.normal")).ToHaveCountAsync(0);
        string events = await phone.ExportAsync("The diary");
        Assert.Matches(@"alert-started,ventricular-rhythm,,\d*,,,2\d\d,", events);
        Assert.Single(Regex.Matches(events, "Dizziness"));
    }

    [BrowserFact]
    public async Task A_lower_bound_is_called_one_on_the_screen_in_its_alert_and_in_the_exports()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);

        // At this rate the next P wave hides the end of the T wave.
        (patch.RateBpm, patch.QtcMs) = (110, 600);
        await patch.RunForAsync(seconds: 300);

        await phone.SeesMatchAsync(@"at least\s*[45]\d\dms\s*Prolonged");
        await phone.IsWarnedAsync(@"QTc (has risen|is long).*QTc reached at least [45]\d\d ms");
        var report = new ReportPage(await phone.ExportAsync("Save the report"));
        Assert.Matches(@"^QTc reached at least [45]\d\d ms", report.Headline);
        Assert.Matches(@"alert-started,qtc-rise,[45]\d\d,\d+,,yes,", await phone.ExportAsync("The diary"));
        string[] window = (await phone.ExportRowsAsync("Readings, every 15 s"))[^1];
        Assert.Equal(("t-fused-with-p", "", "prolonged"), (window[2], window[11], window[15]));
        Assert.InRange(int.Parse(window[17], CultureInfo.InvariantCulture), 451, 600);
    }

    [BrowserFact]
    public async Task A_patch_in_saver_mode_says_when_it_is_due_and_its_alerts_still_arrive()
    {
        await using Phone phone = await Phone.NewAsync(chromium, timeZone: "America/Chicago");
        await using StandInPatch patch = await StandInPatch.NearAsync(phone, frontEnd: VirtualFrontEnd.Max30003);
        await phone.Page.GetByLabel("Key from the label").FillAsync(patch.Board.Key.Text);
        await phone.TapAsync("Find my patch");
        await phone.TapAsync("Settings");
        await phone.Page.GetByRole(AriaRole.Combobox, new() { Name = "Measure" }).SelectOptionAsync("Saver");
        await phone.TapAsync("Save on the patch");
        await phone.TapAsync("Now");

        await phone.SeesMatchAsync(@"The patch is saving its battery\s*It is due to report on .* \d\d:\d\d");
        await phone.SeesAsync("Between reports");
        patch.Rhythm = HeartRhythm.Torsades;
        await phone.IsWarnedAsync("Fast, wide rhythm.*Call 911");
    }

    [BrowserFact]
    public async Task A_patch_with_an_empty_battery_is_said_not_to_watch()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);

        await patch.DoAsync(() => patch.Board.Battery.Millivolts = 3350);
        await phone.SeesAsync("The patch has stopped");
        await phone.SeesAsync("Looking for the patch");
        await phone.TapAsync("I have seen this");

        await phone.SeesAsync("you are not being watched");
        await phone.NoLongerSeesAsync("will stop soon");
        await phone.NoLongerSeesAsync("still sounds by itself");
    }

    private static async Task ExpectBannerAsync(Phone phone, string pattern, int hz)
    {
        await phone.IsWarnedAsync(pattern);
        await phone.HearsAsync(hz);
    }

    /// <summary>The heart comes right, and the wearer acknowledges all that has been raised.</summary>
    private static async Task RecoverAsync(Phone phone, StandInPatch patch)
    {
        (patch.Rhythm, patch.RateBpm) = (HeartRhythm.Sinus, 60);
        await patch.RunForAsync(seconds: 90);
        await phone.SeesAsync("Connected");
        await Phone.UntilAsync(
            async () =>
            {
                await phone.Banner.Locator("button").EvaluateAllAsync<object>("buttons => buttons[0]?.click()");
                return await phone.Banner.Locator("button").CountAsync() == 0;
            },
            everyMs: 200);
        await phone.Page.EvaluateAsync("alarmLog.length = 0");
    }
}
