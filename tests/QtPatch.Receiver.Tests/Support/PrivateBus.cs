using System.Diagnostics;

namespace QtPatch.Receiver.Tests;

/// <summary>A real dbus-daemon on a socket of its own, which has nothing to do with this computer's buses.</summary>
internal sealed class PrivateBus : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Process _daemon;

    /// <param name="forbidsBlueZ">As for a user who is not in the group bluetooth.</param>
    public PrivateBus(bool forbidsBlueZ = false)
    {
        File.WriteAllText(_scratch["bus.conf"], $"""
            <busconfig>
              <listen>unix:path={_scratch["bus"]}</listen>
              <auth>EXTERNAL</auth>
              <policy context="default">
                <allow own="*"/>
                <allow send_destination="*"/>
                <allow receive_sender="*"/>
                {(forbidsBlueZ ? """<deny send_destination="org.bluez"/>""" : "")}
              </policy>
            </busconfig>
            """);
        string[] arguments = [$"--config-file={_scratch["bus.conf"]}", "--nofork", "--nosyslog", "--print-address"];
        _daemon = Process.Start(
            new ProcessStartInfo(
                "dbus-daemon", arguments)
            { RedirectStandardOutput = true, RedirectStandardError = true });
        Address = _daemon.StandardOutput.ReadLine() ?? throw new IOException(_daemon.StandardError.ReadToEnd());
    }

    public string Address { get; }

    public void Dispose()
    {
        _daemon.Kill();
        _daemon.WaitForExit();
        _daemon.Dispose();
        _scratch.Dispose();
    }
}
