using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>What is shown of the signal chain's results without being one of their fields.</summary>
internal static class Derived
{
    public static int RateBpm(int rrMs) => rrMs > 0 ? (60_000 + (rrMs / 2)) / rrMs : Measure.Absent;

    /// <summary>Outside this range a normal QTc reassures nobody.</summary>
    public static bool IsUsualRate(int rateBpm) => rateBpm is >= 40 and <= 150;

    public static int? OrNull(this int measure) => measure == Measure.Absent ? null : measure;

    public static long EndMs(this QtWindow window) => window.StartMs + window.DurationMs;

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
