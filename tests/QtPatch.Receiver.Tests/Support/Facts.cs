namespace QtPatch.Receiver.Tests;

/// <summary>For a test that needs a POSIX shell and signals.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a POSIX shell." : null;
}

/// <summary>In CI, a missing daemon fails the test instead.</summary>
internal sealed class BusFactAttribute : FactAttribute
{
    public BusFactAttribute()
    {
        bool isInstalled = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "dbus-daemon")));
        Skip = isInstalled || Environment.GetEnvironmentVariable("CI") == "true"
            ? null
            : "Needs dbus-daemon: on Debian, `sudo apt-get install dbus-daemon`.";
    }
}
