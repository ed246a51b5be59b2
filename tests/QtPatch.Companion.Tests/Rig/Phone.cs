using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;

namespace QtPatch.Companion.Tests;

/// <summary>
/// A fresh browser profile at a phone's size. Closing it fails on any page error or request to another host.
/// </summary>
internal sealed class Phone(IPage page, string address) : IAsyncDisposable
{
    public const int PatienceMs = 60_000;

    private readonly ConcurrentQueue<string> _faults = [];

    public IPage Page => page;

    public ILocator Main => page.Locator("main");

    public ILocator Banner => page.Locator(".banner");

    public ILocator Qtc => page.Locator(".qtc");

    /// <param name="installs">Lets the service worker run, which fetches the whole app a second time.</param>
    /// <param name="isFirstRun">Otherwise the guide counts as done.</param>
    public static async Task<Phone> NewAsync(
        Chromium chromium,
        Server server = null,
        bool installs = false,
        bool isFirstRun = false,
        string timeZone = "Europe/Berlin")
    {
        IBrowserContext context = await chromium.Browser.NewContextAsync(new()
        {
            ViewportSize = new() { Width = 390, Height = 844 },
            ServiceWorkers = installs ? ServiceWorkerPolicy.Allow : ServiceWorkerPolicy.Block,
            Permissions = installs ? ["notifications"] : [],
            Locale = "de-DE",
            TimezoneId = timeZone,
        });
        context.SetDefaultTimeout(PatienceMs);
        await context.AddInitScriptAsync(await ReadScriptAsync("watch-alarm.js"));
        if (!isFirstRun)
        {
            await context.AddInitScriptAsync("if (origin !== 'null') localStorage.setItem('qtpatch.guide', 'Done')");
        }

        var phone = new Phone(await context.NewPageAsync(), (server ?? chromium.Server).Address);
        phone.Watch();
        return phone;
    }

    public static Task<string> ReadScriptAsync(string name) =>
        File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Rig", name));

    public static async Task UntilAsync(Func<Task<bool>> condition, int everyMs = 1000)
    {
        using var patience = new CancellationTokenSource(PatienceMs);
        while (!await condition())
        {
            await Task.Delay(everyMs, patience.Token);
        }
    }

    public Task OpenAsync(string path = "") => page.GotoAsync(address + path);

    public Task TapAsync(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true })
        .Or(page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true })).ClickAsync();

    /// <summary>Drags it to the right with a finger, which would scroll the page if the page let it.</summary>
    public async Task DragByTouchAsync(ILocator grip, double pixels)
    {
        await grip.ScrollIntoViewIfNeededAsync();
        LocatorBoundingBoxResult box = await grip.BoundingBoxAsync();
        ICDPSession browser = await page.Context.NewCDPSessionAsync(page);
        (string, double)[] steps = [("touchStart", 0), ("touchMove", 0.6), ("touchMove", 1), ("touchEnd", 1)];
        foreach ((string type, double share) in steps)
        {
            var finger = new { x = box.X + (box.Width / 2) + (share * pixels), y = box.Y + (box.Height / 2) };
            await browser.SendAsync(
                "Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = new[] { finger } });
        }
    }

    public Task SeesAsync(string text) => Expect(page.Locator("#app")).ToContainTextAsync(text);

    public Task SeesMatchAsync(string pattern) => Expect(Main).ToContainTextAsync(new Regex(pattern));

    public Task IsWarnedAsync(string pattern) =>
        Expect(Banner).ToContainTextAsync(new Regex($@"^\s*{pattern}", RegexOptions.Singleline));

    public Task NoLongerSeesAsync(string text) => Expect(page.Locator("#app")).Not.ToContainTextAsync(text);

    public async Task<string> ExportAsync(string button)
    {
        await TapAsync("Export");
        IDownload download = await page.RunAndWaitForDownloadAsync(() => TapAsync(button));
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    /// <summary>The rows after the header, of a table that has no quoted cells.</summary>
    public async Task<string[][]> ExportRowsAsync(string button) =>
        [.. (await ExportAsync(button)).Split("\r\n")[1..^1].Select(line => line.Split(','))];

    /// <summary>In light and in dark, axe finds nothing serious, and nothing sticks out of the screen.</summary>
    public async Task CheckAccessibilityAsync()
    {
        if (!await page.EvaluateAsync<bool>("'axe' in globalThis"))
        {
            await page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        string findFaults = await ReadScriptAsync("run-axe.js");
        foreach (ColorScheme scheme in (ColorScheme[])[ColorScheme.Dark, ColorScheme.Light])
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            Assert.Empty(await page.EvaluateAsync<string[]>(findFaults, scheme.ToString()));
        }

        int width = await page.EvaluateAsync<int>("document.documentElement.scrollWidth");
        Assert.InRange(width, 1, page.ViewportSize.Width);
    }

    /// <summary>Waits for a beep of this pitch and a vibration, later than any that it has waited for before.</summary>
    public async Task HearsAsync(int hz)
    {
        await page.WaitForFunctionAsync("hz => alarmLog.includes(hz) && alarmLog.includes('vibration')", hz);
        await page.EvaluateAsync("alarmLog.length = 0");
    }

    public async ValueTask DisposeAsync()
    {
        await page.Context.CloseAsync();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }

    private void Watch()
    {
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            // The browser asks for an icon by itself, and a report that has replaced the page forbids that.
            bool isIcon = message.Text.Contains("/favicon.ico");
            if (message.Type == "error" && !message.Text.Contains("Failed to load resource") && !isIcon)
            {
                _faults.Enqueue(message.Text);
            }
        };
        page.Context.Request += (_, request) =>
        {
            if (!request.Url.StartsWith(address, StringComparison.Ordinal) || request.Method != "GET")
            {
                _faults.Enqueue($"{request.Method} {request.Url}");
            }
        };
    }
}
