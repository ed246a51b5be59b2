using System.Text;
using System.Text.RegularExpressions;

namespace QtPatch.Companion.Tests;

/// <summary>The history in IndexedDB, with no patch near.</summary>
[Collection(nameof(Chromium))]
public class HistoryTests(Chromium chromium)
{
    [BrowserFact]
    public async Task A_week_of_version_1_opens_draws_a_bounded_trend_and_exports()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await phone.OpenAsync("manifest.json");
        await phone.Page.EvaluateAsync(
            await Phone.ReadScriptAsync("week-of-version-1.js"),
            (double)(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() / 600_000 * 600_000));
        await phone.OpenAsync("#trend");

        await phone.TapAsync("Week");
        ILocator trend = phone.Page.Locator(".chart.tall");
        await Expect(trend).ToHaveAttributeAsync("aria-label", "QTc over time, between 400 and 545 ms");
        await Expect(trend).ToContainTextAsync("Alert 510");
        await phone.SeesAsync("Alert: QTc is long (545 ms)");
        Assert.Equal(2, (await trend.Locator("path").Last.GetAttributeAsync("d")).Count(command => command == 'M'));
        Assert.InRange((await trend.InnerHTMLAsync()).Length, 1, 25_000); // for 37,920 windows
        await phone.CheckAccessibilityAsync();

        // The peak was 100 hours ago, which is four pages of a day back.
        await phone.TapAsync("Day");
        for (int page = 0; page < 4; page++)
        {
            await phone.TapAsync("Earlier");
        }

        await phone.SeesAsync("Alert: QTc is long (545 ms)");
        await Expect(trend).ToHaveAttributeAsync("aria-label", "QTc over time, between 400 and 545 ms");
        await phone.TapAsync("Later");
        await phone.SeesAsync("Nothing in this period");
        await Expect(trend).ToHaveAttributeAsync("aria-label", "QTc over time, between 400 and 408 ms");

        await phone.TapAsync("Export");
        await phone.CheckAccessibilityAsync();
        string report = await phone.ExportAsync("Save the report");
        Assert.Matches("^Kim .*QTc reached 545 ms and raised 1 alert.*Lasted 1 h", new ReportPage(report).Text);
        Assert.Matches(" QT 545 .*ECG from.* 543 .*No data 10 h", new ReportPage(report).Text);
        Assert.InRange(Encoding.UTF8.GetByteCount(report), 1, 3_000_000);
        string[][] rows = await phone.ExportRowsAsync("Readings, every 15 s");
        Assert.Equal(158 * 240, rows.Length);
        Assert.Equal(
            "15000,measured,,15,14,1000,1000,90,300,400,400,,-4,12,normal,,,,,,,,false",
            string.Join(',', rows[0][1..]));
    }

    [BrowserTheory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task What_a_released_app_stored_opens_whole_with_no_patch_chosen(int version)
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await phone.OpenAsync("manifest.json");
        await phone.Page.EvaluateAsync(await Phone.ReadScriptAsync("hour-of-a-release.js"), version);
        await phone.OpenAsync();

        await phone.TapAsync("Open my history");
        await phone.IsWarnedAsync("QTc is long.*reached 511 ms");
        await phone.Page.Locator("li", new() { HasText = "Dizziness" }).GetByText("ECG").ClickAsync();
        await phone.SeesMatchAsync(@"Automatic\s*QT 495 QTc 495");
        await phone.TapAsync("Export");

        string[][] beats = await phone.ExportRowsAsync("Single beats");
        string[][] windows = await phone.ExportRowsAsync("Readings, every 15 s");
        Assert.Equal((3600, "1000,90,300,410,410,measured,"), (beats.Length, string.Join(',', beats[^1][1..])));
        Assert.Equal((240, "410", version == 2 ? "160" : ""), (windows.Length, windows[^1][11], windows[^1][19]));
        Assert.Equal(version == 2 ? 4 : 3, (await phone.ExportRowsAsync("The diary")).Length);
        string report = await phone.ExportAsync("Save the report");
        Assert.All(["Test Wearer", "Dizziness: Stood up", ">495<"], text => Assert.Contains(text, report));
    }

    [BrowserFact]
    public async Task A_note_stays_text_on_the_screen_and_in_the_exports()
    {
        const string Note = "<b>bold</b>, \"quoted\"";
        await using Phone phone = await Phone.NewAsync(chromium);
        await phone.OpenAsync();
        await phone.TapAsync("Try it without a patch");
        await phone.TapAsync("I feel a symptom");
        await phone.Page.GetByLabel("Dizziness").CheckAsync();
        await phone.Page.GetByLabel("Note").FillAsync(Note);
        await phone.CheckAccessibilityAsync();
        await phone.TapAsync("Save");

        await phone.SeesAsync($"Symptom: Dizziness: {Note}");
        Assert.Contains("Dizziness: &lt;b&gt;bold", await phone.ExportAsync("Save the report"));
        Assert.Contains(
            "Z,yes,symptom,,,,\"Dizziness: <b>bold</b>, \"\"quoted\"\"\",,,,,,,,,\r\n",
            await phone.ExportAsync("The diary"));

        IPage second = await phone.Page.Context.NewPageAsync();
        await second.GotoAsync(chromium.Server.Address);
        await Expect(second.GetByRole(AriaRole.Alert)).ToHaveTextAsync(new Regex("open in another tab"));
    }

    [BrowserFact]
    public async Task A_browser_that_blocks_storage_is_told_so()
    {
        await using IBrowserContext context = await chromium.Browser.NewContextAsync();
        await context.AddInitScriptAsync(
            "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('Denied'); } })");
        IPage page = await context.NewPageAsync();

        await page.GotoAsync(chromium.Server.Address);

        await Expect(page.GetByText("Allow this site to save data")).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task A_history_from_a_newer_app_is_reported_and_kept()
    {
        await using Phone phone = await Phone.NewAsync(chromium);
        await phone.OpenAsync();
        await phone.Page.EvaluateAsync("""
            new Promise(resolve => {
              indexedDB.open('qtpatch-virtual', 99).onsuccess = event => resolve(event.target.result.close());
            })
            """);

        await phone.TapAsync("Try it without a patch");

        await phone.SeesAsync("written by a newer version of this app");
        Assert.Equal(99, await phone.Page.EvaluateAsync<int>("indexedDB.databases().then(all => all[0].version)"));
    }
}
