using System.Globalization;
using System.Text.RegularExpressions;

namespace QtPatch.Companion.Tests;

/// <summary>What a wearer and their clinician do: the first run, a dose, a change, and an overread.</summary>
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
        await phone.TapAsync("Hear five quick beeps");
        await phone.HearsAsync(hz: 2700);
        await phone.TapAsync("Next");
        await phone.TapAsync("Female");
        await phone.SeesAsync("Have you started the medicine?");
        await phone.Page.ReloadAsync();
        await phone.TapAsync("Yes, I have taken it");
        await phone.SeesAsync("would hide a rise");
        await phone.TapAsync("Next");
        await phone.Page.GetByLabel("Your clinic's number").FillAsync("ask reception");
        await phone.Page.GetByLabel("Your clinic's number").BlurAsync();
        await phone.SeesAsync("cannot be dialled");
        await phone.Page.GetByLabel("Your clinic's number").FillAsync("+44 (0)20 7946-0000");
        await phone.Page.GetByLabel("Your clinic's number").BlurAsync();
        await phone.SeesAsync("The button dials +442079460000");
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Done");

        await phone.SeesAsync("Your baseline may be too high");
        await Expect(phone.Page.GetByText("Call the clinic")).ToHaveAttributeAsync("href", "tel:+442079460000");
        Assert.Contains("learnt after the medicine had been started", await phone.ExportAsync("Save the report"));

        // Next asks about a baseline that was typed, or saves it.
        await phone.Page.EvaluateAsync(
            "localStorage.setItem('qtpatch.guide-step', 'Baseline'); location.hash = 'guide'");
        await phone.Page.GetByLabel("QTc from an ECG").FillAsync("250");
        await phone.TapAsync("Next");
        await phone.SeesAsync("unusually short");
        await phone.TapAsync("Leave it as it is");
        await phone.Page.GetByLabel("QTc from an ECG").FillAsync("385");
        await phone.TapAsync("Next");
        await phone.SeesAsync("Whom to call");
        await phone.TapAsync("Now");
        await phone.NoLongerSeesAsync("Your baseline may be too high");

        await phone.TapAsync("Log a dose");
        await phone.Page.GetByLabel("Medicine and dose").FillAsync("Sotalol 80 mg");
        await phone.TapAsync("Log this dose");
        await phone.SeesAsync("The dose is logged");
        await phone.TapAsync("Log this dose");
        await phone.SeesAsync("Did you take it twice?");
        await phone.TapAsync("Leave it as it is");
        patch.QtcMs = 435;
        await patch.RunForAsync(seconds: 120);
        await phone.SeesMatchAsync(@"QTc before: (39|40)\d ms. Peak so far: 4[2-4]\d ms after \d+ min");
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Trend");
        await Expect(phone.Page.Locator("line.dose")).ToHaveCountAsync(1);
        Assert.Matches(
            @"Sotalol 80 mg (39|40)\d ms 4[2-4]\d ms after.*Not given → Female.*Baseline set to 385 ms \(it was",
            new ReportPage(await phone.ExportAsync("Save the report")).Text);

        await phone.TapAsync("Now");
        await phone.SeesAsync("Last dose: Sotalol 80 mg");
        await phone.TapAsync("Log a dose");
        await phone.TapAsync("Withdraw…");
        await phone.TapAsync("Withdraw it");
        await phone.NoLongerSeesAsync("The latest doses");
        Assert.DoesNotContain(
            "Sotalol", await phone.Page.EvaluateAsync<string>("qtpatch.database.readDocuments('diary').then(String)"));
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
        await Expect(phone.Page.GetByText("A higher baseline hides a rise")).ToBeInViewportAsync();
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
        await phone.Page.GetByLabel("Read by").FillAsync("CD");
        await phone.TapAsync("Save the overread");
        await phone.SeesMatchAsync("read by AB[^$]*read by CD");
        await phone.Page.Locator("li", new() { HasText = "read by CD" }).GetByText("Withdraw").ClickAsync();
        await phone.TapAsync("Withdraw it");
        await phone.NoLongerSeesAsync("read by CD");

        Assert.Contains($",1000,{automaticMs},{overreadMs},{overreadMs},\r\n", await phone.ExportAsync("The diary"));
        await phone.Page.GetByLabel("Date of birth").FillAsync("1961-02-03");
        await phone.TapAsync("Print, or save as PDF");
        IFrameLocator printed = phone.Page.FrameLocator("iframe.printed");
        await Expect(printed.Locator("body")).ToContainTextAsync(new Regex(
            $"3 Feb 1961[^$]*{automaticMs} / {automaticMs} ms{overreadMs} / {overreadMs} msAB.*Baseline QT.*ECG from"));
        await Expect(printed.Locator(".worst")).ToHaveCSSAsync("font-weight", "600");
    }

    private static async Task<int> ReadQtMsAsync(ILocator caliper) =>
        int.Parse((await caliper.GetAttributeAsync("aria-valuetext")).Split(' ')[1], CultureInfo.InvariantCulture);
}
