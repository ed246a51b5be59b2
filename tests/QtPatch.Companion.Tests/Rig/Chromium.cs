using System.Runtime.CompilerServices;

namespace QtPatch.Companion.Tests;

/// <summary>One browser and one `qtpatch serve` for all the browser tests, which run one at a time.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const string HowToGetOne =
        "Needs Chromium or Chrome: install one (on Debian, `sudo apt-get install chromium`), "
        + "or set QTPATCH_CHROMIUM to its path.";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string[] UsualPaths =
    [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
        @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];

    private IPlaywright _playwright;

    /// <summary>Null when the tests can run. In CI, a missing browser fails them instead of skipping.</summary>
    public static string SkipReason =>
        Executable is null && Environment.GetEnvironmentVariable("CI") != "true" ? HowToGetOne : null;

    public IBrowser Browser { get; private set; }

    internal Server Server { get; private set; }

    private static string Executable { get; } = Environment.GetEnvironmentVariable("QTPATCH_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .Concat(UsualPaths)
            .FirstOrDefault(File.Exists);

    public async Task InitializeAsync()
    {
        if (SkipReason is not null)
        {
            return;
        }

        // Only a failing test waits this long.
        SetDefaultExpectTimeout(Phone.PatienceMs);
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable ?? throw new FileNotFoundException(HowToGetOne),
            Args = ["--disable-gpu"], // Without a GPU, Chromium would spend its time imitating one.
        });
        Server = await Server.StartAsync();
    }

    public async Task DisposeAsync()
    {
        Server?.Dispose();
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}

[CollectionDefinition(nameof(Chromium))]
public sealed class SharedChromium : ICollectionFixture<Chromium>;

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute([CallerMemberName] string name = "") => this.SkipFor(Chromium.SkipReason, name);
}

internal sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute([CallerMemberName] string name = "") => this.SkipFor(Chromium.SkipReason, name);
}
