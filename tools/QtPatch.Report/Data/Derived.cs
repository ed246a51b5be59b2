using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>What is shown of the signal chain's results without being one of their fields.</summary>
internal static class Derived
{
    public static int RateBpm(int rrMs) => rrMs > 0 ? (60_000 + (rrMs / 2)) / rrMs : Measure.Absent;

    public static int? OrNull(this int measure) => measure == Measure.Absent ? null : measure;

    public static long EndMs(this QtWindow window) => window.StartMs + window.DurationMs;

    public static (int BorderlineMs, int ProlongedMs) Limits(this EcgSettings settings) => settings.Sex == Sex.Female
        ? (settings.FemaleBorderlineMs, settings.FemaleProlongedMs)
        : (settings.MaleBorderlineMs, settings.MaleProlongedMs);

    /// <summary>Null for no beat.</summary>
    public static AveragedBeat? Copy(this AveragedBeat? beat)
    {
        if (beat is not { Length: > 0 })
        {
            return null;
        }

        var copy = new AveragedBeat(beat.Microvolts.Length);
        copy.CopyFrom(beat);
        return copy;
    }
}
