using System.Runtime.CompilerServices;

namespace QtPatch.Receiver.Tests;

/// <summary>For a test that needs a POSIX shell and signals.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute([CallerMemberName] string name = "") =>
        this.SkipFor(OperatingSystem.IsWindows() ? "Needs a POSIX shell." : null, name);
}

/// <summary>In CI, a missing daemon fails the test instead.</summary>
internal sealed class BusFactAttribute : FactAttribute
{
    public BusFactAttribute([CallerMemberName] string name = "")
    {
        bool isInstalled = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "dbus-daemon")));
        bool mustRun = isInstalled || Environment.GetEnvironmentVariable("CI") == "true";
        this.SkipFor(mustRun ? null : "Needs dbus-daemon: on Debian, `sudo apt-get install dbus-daemon`.", name);
    }
}
