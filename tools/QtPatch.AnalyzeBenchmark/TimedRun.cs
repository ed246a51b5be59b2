using System.Diagnostics;

namespace QtPatch.AnalyzeBenchmark;

/// <summary>One run of qtpatch. CPU time and memory are read every 20 ms, as they are gone once it has ended.</summary>
internal sealed record TimedRun(double WallSeconds, double CpuSeconds, double PeakMegabytes)
{
    public static TimedRun Of(string tool, params string[] args)
    {
        var wall = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [tool, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _ = process.StandardOutput.ReadToEndAsync();
        Task<string> messages = process.StandardError.ReadToEndAsync();
        TimeSpan cpu = TimeSpan.Zero;
        long peakBytes = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
                cpu = process.TotalProcessorTime;
            }
            catch (Exception) when (process.WaitForExit(1000))
            {
                // It ended between the wait and the reading.
            }
        }

        return process.ExitCode == 0
            ? new TimedRun(wall.Elapsed.TotalSeconds, cpu.TotalSeconds, peakBytes / 1e6)
            : throw new InvalidOperationException($"qtpatch ended with status {process.ExitCode}: {messages.Result}");
    }
}
