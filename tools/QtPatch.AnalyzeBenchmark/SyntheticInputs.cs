using QtPatch.Simulator;

namespace QtPatch.AnalyzeBenchmark;

/// <summary>WFDB records of two leads, with ectopic beats, noise, hum and wander. Each is written only once.</summary>
internal sealed class SyntheticInputs(string folder)
{
    /// <summary>A Holter recording at 250 Hz, whose rate swings over each hour.</summary>
    public string Day() => Record(
        Path.Combine(folder, "day"), 250, TimeSpan.FromDays(1),
        seconds => 75 + (20 * Math.Sin(Math.Tau * seconds / 3600)));

    /// <summary>Resting ECGs of 10 s at 500 Hz.</summary>
    public string Folder(int records)
    {
        string path = Path.Combine(folder, $"strips{records}");
        for (int record = 0; record < records; record++)
        {
            double rateBpm = 50 + (record % 47);
            Record(Path.Combine(path, $"strip{record:D4}"), 500, TimeSpan.FromSeconds(10), _ => rateBpm);
        }

        return path;
    }

    /// <summary>
    /// A study of that many ECGs, in which each subject has a baseline and four more on each treatment.
    /// </summary>
    public string Sheet(int records)
    {
        string[] hours = ["baseline", "1", "2", "4", "8"];
        string[] treatments = ["placebo", "drug"];
        string path = Path.Combine(folder, $"sheet{records}.csv");
        IEnumerable<string> rows = Directory.GetFiles(Folder(records), "*.hea").Order().Select((file, row) =>
            $"{Path.GetRelativePath(folder, file)},S{row / 10},{treatments[row / 5 % 2]},{hours[row % 5]}");
        File.WriteAllLines(path, rows.Prepend("file,subject,treatment,hours"));
        return path;
    }

    private static string Record(string stem, int rateHz, TimeSpan length, Func<double, double> rateBpmAt)
    {
        string header = $"{stem}.hea";
        if (File.Exists(header))
        {
            return header;
        }

        var heart = new SyntheticHeart
        {
            State = seconds =>
                new HeartState { RateBpm = rateBpmAt(seconds), BreathingRrMs = 25, EctopicChance = 0.01 },
            Interference = _ => new Interference { NoiseMicrovolts = 20, HumMicrovolts = 30, WanderMicrovolts = 200 },
        };
        Directory.CreateDirectory(Path.GetDirectoryName(stem)!);
        long frames = (long)length.TotalSeconds * rateHz;
        int periodNs = 1_000_000_000 / rateHz;
        using (var file = new BinaryWriter(File.Create($"{stem}.dat")))
        {
            var microvolts = new double[heart.LeadCount];
            for (long frame = 0; frame < frames; frame++)
            {
                heart.Sample(frame * periodNs, periodNs, microvolts);
                file.Write((short)microvolts[0]);
                file.Write((short)microvolts[1]);
            }
        }

        string name = Path.GetFileName(stem);
        File.WriteAllLines(header, [$"{name} 2 {rateHz} {frames}", Signal("II"), Signal("I")]);
        return header;

        string Signal(string lead) => $"{name}.dat 16 1000/mV 16 0 0 0 0 {lead}";
    }
}
