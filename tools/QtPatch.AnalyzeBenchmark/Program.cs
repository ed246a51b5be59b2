using QtPatch.AnalyzeBenchmark;

// Times `qtpatch` as a user runs it, in a process of its own, alone or side by side with another build.
const double MostMegabytes = 150;
const double MostStudySeconds = 15;
const string Usage = "Usage: [--against OTHER/qtpatch.dll] [--inputs FOLDER]. Inputs in that folder are made once.";

Dictionary<string, string?> options = args.Chunk(2).ToDictionary(pair => pair[0], pair => pair.ElementAtOrDefault(1));
if (options.Any(option => option.Key is not ("--against" or "--inputs") || option.Value is null))
{
    Console.Error.WriteLine(Usage);
    return 2;
}

string tool = Path.Combine(AppContext.BaseDirectory, "qtpatch.dll");
string? other = options.GetValueOrDefault("--against");
DirectoryInfo scratch = Directory.CreateTempSubdirectory("qtpatch-benchmark");
try
{
    var inputs = new SyntheticInputs(options.GetValueOrDefault("--inputs") ?? scratch.FullName);

    // The share is the most of the other build's wall time that a case may take.
    (string Name, string Input, bool Writes, int Runs, double? MostShare)[] cases =
    [
        ("A day", inputs.Day(), false, 3, 0.5),
        ("A day, --out", inputs.Day(), true, 2, 0.5),
        ("500 records, --out", inputs.Folder(500), true, 1, null),
        ("2,000 records, --out", inputs.Folder(2000), true, 1, 0.1),
    ];
    string compared = other is null ? "" : "   other's wall s   share  at most";
    Console.WriteLine($"{"",-20}  wall s   CPU s  peak MB{compared}");
    bool metTargets = true;
    foreach ((string name, string input, bool writes, int runs, double? mostShare) in cases)
    {
        TimedRun own = Fastest(tool);
        Console.Write(Row(name, own));
        metTargets &= own.PeakMegabytes <= MostMegabytes;
        if (other is not null && mostShare is not null)
        {
            double otherSeconds = Fastest(other).WallSeconds;
            Console.Write($" {otherSeconds,16:F1} {own.WallSeconds / otherSeconds,7:F2} {mostShare,8:F2}");
            metTargets &= own.WallSeconds <= mostShare * otherSeconds;
        }

        Console.WriteLine();

        TimedRun Fastest(string build) =>
            Enumerable.Range(0, runs).Select(_ => Run(build)).MinBy(run => run.WallSeconds)!;

        TimedRun Run(string build) => writes
            ? TimedRun.Of(build, "analyze", input, "--out", Path.Combine(scratch.FullName, Path.GetRandomFileName()))
            : TimedRun.Of(build, "analyze", input);
    }

    TimedRun study = TimedRun.Of(tool, "study", inputs.Sheet(500), "--out", Path.Combine(scratch.FullName, "study"));
    Console.WriteLine(Row("A study of 500", study));
    metTargets &= study.WallSeconds <= MostStudySeconds && study.PeakMegabytes <= MostMegabytes;

    Console.WriteLine($"{(metTargets ? "Within" : "Over")} the targets.");
    return metTargets ? 0 : 1;
}
finally
{
    scratch.Delete(recursive: true);
}

static string Row(string name, TimedRun run) =>
    $"{name,-20} {run.WallSeconds,7:F1} {run.CpuSeconds,7:F1} {run.PeakMegabytes,8:F0}";
