using System.Globalization;
using System.Text.RegularExpressions;
using QtPatch.Simulator;

namespace QtPatch.Companion.Tests;

/// <summary>What a wearer goes through, from the first run to each kind of alert.</summary>
[Collection(nameof(Chromium))]
public class WearerTests(Chromium chromium)
{
    [BrowserFact]
    public async Task The_first_run_warns_of_a_baseline_learnt_on_the_medicine_and_a_dose_gets_its_peak()
    {
        await using Phone phone = await Phone.NewAsync(chromium, isFirstRun: true);
        await using StandInPatch patch = await StandInPatch.NearAsync(phone);
        await patch.LeaveForAsync(minutes: 6);
        await phone.TapAsync("Find my patch");

        await phone.SeesAsync("What QTc is");
        await phone.TapAsync("Next");
        await Expect(phone.Page.GetByRole(AriaRole.Img, new() { Name = "A chest" })).ToBeVisibleAsync();
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Next");
        await phone.SeesAsync("The signal is good");
        await phone.TapAsync("Next");
        await phone.TapAsync("Female");
        await phone.TapAsync("Yes, I have taken it");
        await phone.SeesAsync("would hide a rise");
        await phone.TapAsync("Next");
        await phone.Page.GetByLabel("Your clinic's number").FillAsync("+44 20 7946-0000");
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Done");

        await phone.SeesAsync("Your baseline may be too high");
        await Expect(phone.Page.GetByText("Call the clinic")).ToHaveAttributeAsync("href", "tel:+442079460000");
        Assert.Contains("learnt after the medicine had been started", await phone.ExportAsync("Save the report"));
        await phone.TapAsync("Settings");
        await phone.Page.GetByLabel("QTc from an ECG").FillAsync("385");
        await phone.TapAsync("Use this value");
        await phone.TapAsync("Now");
        await phone.NoLongerSeesAsync("Your baseline may be too high");

        await phone.TapAsync("Log a dose");
        await phone.Page.GetByLabel("Medicine and dose").FillAsync("Sotalol 80 mg");
        await phone.TapAsync("Log this dose");
        await phone.SeesAsync("The dose is logged");
        patch.QtcMs = 435;
        await patch.RunForAsync(seconds: 120);
        await phone.SeesMatchAsync(@"QTc before: (39|40)\d ms. Peak so far: 4[2-4]\d ms after \d+ min");
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Trend");
        await Expect(phone.Page.Locator("line.dose")).ToHaveCountAsync(1);
        Assert.Matches(
            @"Sotalol 80 mg<td>(39|40)\d ms<td>4[2-4]\d ms after.*Not given → Female.*Baseline set to 385 ms \(it was",
            await phone.ExportAsync("Save the report"));
    }

    [BrowserFact]
    public async Task Each_alert_sounds_stays_in_view_and_says_what_to_do()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);
        await phone.TapAsync("Settings");

        patch.Rhythm = HeartRhythm.Torsades;
        await patch.RunForAsync(seconds: 20);
        await ExpectBannerAsync(phone, @"Fast, wide rhythm.*\(about 2\d\d bpm\).*Call 112", hz: 1320);
        await phone.Page.EvaluateAsync("scrollTo(0, document.body.scrollHeight)");
        await Expect(phone.Banner).ToBeInViewportAsync(new() { Ratio = 1 });
        await phone.Page.EvaluateAsync("scrollTo(0, 0)");
        await phone.CheckAccessibilityAsync();
        await RecoverAsync(phone, patch);

        patch.Rhythm = HeartRhythm.Pause;
        await patch.RunForAsync(seconds: 8);
        await ExpectBannerAsync(phone, "Pause in the heartbeat.*Call 112", hz: 1320);
        await RecoverAsync(phone, patch);

        patch.RateBpm = 30;
        await patch.RunForAsync(seconds: 90);
        await ExpectBannerAsync(phone, "Slow heart rate.*Contact your doctor", hz: 880);
        await phone.TapAsync("I have seen this");
        await phone.TapAsync("Now");
        await phone.SeesMatchAsync(@"Heart rate\s*(29|30|31) bpm");
        await Expect(phone.Page.Locator(".reading.normal")).ToHaveCountAsync(0);

        await phone.TapAsync("I feel a symptom");
        await phone.Page.GetByLabel("Dizziness").CheckAsync();
        await phone.TapAsync("Save");
        await phone.IsWarnedAsync("Seek help now.*Call 112");
        await RecoverAsync(phone, patch);

        patch.HasLooseElectrodes = true;
        await patch.RunForAsync(seconds: 11 * 60);
        await ExpectBannerAsync(phone, "QT is not being measured.*Electrodes off", hz: 880);
        string events = await phone.ExportAsync("The diary");
        Assert.Matches(@"alert-started,ventricular-rhythm,,\d*,,,2\d\d,", events);
        Assert.Single(Regex.Matches(events, "Dizziness"));
    }

    [BrowserFact]
    public async Task An_unsafe_change_is_questioned_and_logged_and_a_fraction_is_refused()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);
        await phone.TapAsync("Settings");
        ILocator limit = phone.Page.GetByLabel("Alert at a QTc of");

        await limit.FillAsync("480.5");
        await phone.TapAsync("Save on the patch");
        await Expect(limit).ToHaveValueAsync("480.5");
        await limit.FillAsync("700");
        await phone.TapAsync("Save on the patch");
        await phone.SeesAsync("the QTc alert is at 700 ms, not the usual 500");
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Leave it as it is");
        await Expect(limit).ToHaveValueAsync("500");
        await phone.TapAsync("Learn it again");
        await phone.SeesAsync("A higher baseline hides a rise");
        await phone.TapAsync("Leave it as it is");
        await limit.FillAsync("600");
        await phone.TapAsync("Save on the patch");
        await phone.TapAsync("Save it all the same");
        await phone.TapAsync("Trend");

        await phone.SeesAsync("Settings changed. Alert at a QTc of (ms): 500 → 600");
        await Expect(phone.Page.GetByText(new Regex("Settings changed|Baseline cleared"))).ToHaveCountAsync(1);
        Assert.Contains("The patch was set to warn late", await phone.ExportAsync("Save the report"));
    }

    [BrowserFact]
    public async Task The_ECG_of_an_alert_raised_out_of_range_is_overread_by_key_and_touch_and_printed()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await using StandInPatch patch = await StandInPatch.PairedAsync(phone);
        patch.QtcMs = 480;
        await patch.LeaveForAsync(minutes: 4, comesBack: false);
        patch.QtcMs = 400;
        await patch.LeaveForAsync(minutes: 4);
        await phone.TapAsync("I have seen this");
        await phone.TapAsync("Trend");
        await Expect(phone.Page.GetByRole(AriaRole.Progressbar)).ToBeHiddenAsync();
        await phone.Page.Locator("li", new() { HasText = "Alert: QTc has risen" }).GetByText("ECG").ClickAsync();

        ILocator end = phone.Page.GetByRole(AriaRole.Slider, new() { Name = "T end" });
        await phone.TapAsync("Previous beat");
        int automaticMs = await ReadQtMsAsync(end);
        Assert.InRange(automaticMs, 460, 500);
        await end.PressAsync("Shift+ArrowRight");
        await Expect(end).ToHaveAttributeAsync("aria-valuetext", $"QT {automaticMs + 20} ms");

        // At twice 25 mm/s, 10 mm are 200 ms, and a CSS inch has 96 pixels.
        await phone.DragByTouchAsync(end.Locator("circle"), pixels: 10 * 96 / 25.4);
        await Phone.UntilAsync(async () => Math.Abs(await ReadQtMsAsync(end) - (automaticMs + 220)) < 12, 100);
        int overreadMs = await ReadQtMsAsync(end);
        await phone.Page.GetByLabel("RR for the correction").FillAsync("1000");
        await phone.Page.GetByLabel("Read by").FillAsync("AB");
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Save the overread");
        await phone.SeesAsync("Saved beside the automatic value");

        Assert.Contains($",1000,{automaticMs},{overreadMs},{overreadMs}\r\n", await phone.ExportAsync("The diary"));
        await phone.Page.GetByLabel("Date of birth").FillAsync("1961-02-03");
        await phone.TapAsync("Print, or save as PDF");
        IFrameLocator printed = phone.Page.FrameLocator("iframe.printed");
        await Expect(printed.Locator("body")).ToContainTextAsync(new Regex(
            $"3 Feb 1961[^$]*{automaticMs} / {automaticMs} ms{overreadMs} / {overreadMs} msAB.*Baseline QT.*ECG from"));
        await Expect(printed.Locator(".worst")).ToHaveCSSAsync("font-weight", "600");
    }

    private static async Task<int> ReadQtMsAsync(ILocator caliper) =>
        int.Parse((await caliper.GetAttributeAsync("aria-valuetext")).Split(' ')[1], CultureInfo.InvariantCulture);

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
        await Phone.UntilAsync(
            async () =>
            {
                await phone.Banner.Locator("button").EvaluateAllAsync<object>("buttons => buttons[0]?.click()");
                return await phone.Banner.CountAsync() == 0;
            },
            everyMs: 200);
        await phone.Page.EvaluateAsync("alarmLog.length = 0");
    }
}
