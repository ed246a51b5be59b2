using System.Collections.Concurrent;
using System.Diagnostics;

namespace QtPatch.ReceiverBenchmark;

/// <summary>`qtpatch` as a user runs it, in a process of its own.</summary>
internal sealed class QtpatchProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    /// <param name="busAddress">Where it is to look for BlueZ, in place of this computer's bus.</param>
    public QtpatchProcess(string[] args, string busAddress = "unix:path=/nonexistent")
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "qtpatch.dll"), .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DBUS_SYSTEM_BUS_ADDRESS"] = busAddress },
        };
        _process = Process.Start(start)!;
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>All that it has printed so far, on either stream.</summary>
    public string Printed => string.Join('\n', _lines);

    public bool HasExited => _process.HasExited;

    /// <summary>Null once it has ended.</summary>
    public (double PeakMegabytes, TimeSpan Cpu)? Measure()
    {
        try
        {
            _process.Refresh();
            return _process.PeakWorkingSet64 is > 0 and long bytes ? (bytes / 1e6, _process.TotalProcessorTime) : null;
        }
        catch (Exception) when (_process.WaitForExit(1000))
        {
            return null;
        }
    }

    /// <param name="name">Such as TERM.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -s {name} {_process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Gives its exit status.</summary>
    public int WaitForExit()
    {
        if (!_process.WaitForExit(TimeSpan.FromMinutes(1)))
        {
            throw new TimeoutException($"qtpatch has not ended. It printed:\n{Printed}");
        }

        _process.WaitForExit();
        return _process.ExitCode;
    }

    /// <summary>Kills it, as a power cut would.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line) => _lines.Enqueue(line.Data ?? "");
}
