using System;
using QtPatch.Bench;
using QtPatch.Ecg;

namespace QtPatch.Boards.Bench;

/// <summary>Needs no front end and nothing of the ESP32, so it runs on any nanoFramework device.</summary>
public static class Program
{
    public static void Main()
    {
        Console.WriteLine("QtPatch bench: running, for about a minute");
        var benchmark = new Benchmark(TEndMethod.Derivative);
        int microseconds = benchmark.Run(() => DateTime.UtcNow.Ticks / 10);

        Console.WriteLine("Microseconds a sample: " + microseconds);
        Console.WriteLine("Free heap bytes: " + nanoFramework.Runtime.Native.GC.Run(compactHeap: true));
        Console.WriteLine("Beats: " + benchmark.Results.Beats);
        Console.WriteLine("Digest: " + benchmark.Results.Value.ToString("X8"));

        // An exception can end the nanoCLR without a word, so a whole run says so.
        Console.WriteLine("QtPatch bench: done");
    }
}
