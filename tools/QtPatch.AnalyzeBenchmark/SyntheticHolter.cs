using QtPatch.Simulator;

namespace QtPatch.AnalyzeBenchmark;

/// <summary>A WFDB record of two leads at 250 Hz, with a changing rate, ectopic beats, noise, hum and wander.</summary>
internal sealed class SyntheticHolter
{
    private const int RateHz = 250;
    private const int PeriodNs = 1_000_000_000 / RateHz;
    private const string SignalFile = "holter.dat";

    private readonly string _folder;

    public SyntheticHolter(string folder, int hours)
    {
        _folder = folder;
        var heart = new SyntheticHeart
        {
            State = seconds => new HeartState
            {
                RateBpm = 75 + (20 * Math.Sin(Math.Tau * seconds / 3600)),
                BreathingRrMs = 25,
                EctopicChance = 0.01,
            },
            Interference = _ => new Interference { NoiseMicrovolts = 20, HumMicrovolts = 30, WanderMicrovolts = 200 },
        };
        using var file = new BinaryWriter(File.Create(Path.Combine(folder, SignalFile)));
        var microvolts = new double[heart.LeadCount];
        for (long frame = 0; frame < Frames(hours); frame++)
        {
            heart.Sample(frame * PeriodNs, PeriodNs, microvolts);
            file.Write((short)microvolts[0]);
            file.Write((short)microvolts[1]);
        }
    }

    /// <summary>Writes a header for the first hours, and returns its path.</summary>
    public string Excerpt(int hours)
    {
        string path = Path.Combine(_folder, $"holter{hours}.hea");
        File.WriteAllLines(path, [$"holter{hours} 2 {RateHz} {Frames(hours)}", Signal("II"), Signal("I")]);
        return path;
    }

    private static string Signal(string name) => $"{SignalFile} 16 1000/mV 16 0 0 0 0 {name}";

    private static long Frames(int hours) => hours * 3600L * RateHz;
}
