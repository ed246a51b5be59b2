using QtPatch.AnalyzeBenchmark;

// Times `qtpatch analyze --out` as a user runs it, in a process of its own, on up to a day of two leads.
const double MostSeconds = 15;
const double MostMegabytes = 200;
int[] lengthsInHours = [3, 6, 12, 24];

DirectoryInfo folder = Directory.CreateTempSubdirectory("qtpatch-benchmark");
try
{
    Console.Error.WriteLine("Writing a synthetic Holter recording...");
    var holter = new SyntheticHolter(folder.FullName, lengthsInHours.Max());
    Console.WriteLine("hours    beats  measured  wall s   CPU s  peak MB");
    string results = Path.Combine(folder.FullName, "out");
    bool metTargets = true;
    foreach (int hours in lengthsInHours)
    {
        var run = TimedRun.Of("analyze", holter.Excerpt(hours), "--json", "--out", results);
        Console.WriteLine(
            $"{hours,5} {run.Result["beats"],8} {run.Result["measured_beats"],9} "
            + $"{run.WallSeconds,7:F1} {run.CpuSeconds,7:F1} {run.PeakMegabytes,8:F0}");
        metTargets &= run.WallSeconds <= MostSeconds && run.PeakMegabytes <= MostMegabytes;
    }

    Console.WriteLine($"{(metTargets ? "Within" : "Over")} the targets of {MostSeconds} s and {MostMegabytes} MB.");
    return metTargets ? 0 : 1;
}
finally
{
    folder.Delete(recursive: true);
}
