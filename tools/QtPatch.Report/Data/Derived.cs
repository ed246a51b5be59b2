using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>What is shown of the signal chain's results without being one of their fields.</summary>
internal static class Derived
{
    private const int LongestQtMs = 2000;

    public static int RateBpm(int rrMs) => rrMs > 0 ? (60_000 + (rrMs / 2)) / rrMs : Measure.Absent;

    /// <summary>The detector misses many beats of a ventricular rhythm, so only its alert has that rate.</summary>
    public static int RateBpm(this QtWindow window) =>
        window.Status == QtStatus.VentricularRhythm ? Measure.Absent : RateBpm(window.RrMs);

    /// <summary>The shortest QT that the formula corrects to this QTc or more.</summary>
    public static int QtMs(QtcFormula formula, int qtcMs, int rrMs) =>
        Bisection.First(0, LongestQtMs, qtMs => Qtc.Correct(formula, qtMs, rrMs) >= qtcMs);

    /// <summary>If half of the windows gave only a bound, the others' median says nothing but prolonged.</summary>
    public static QtcLevel LevelBesideBounds(QtcLevel ofMedian, Histogram qtcs, Histogram bounds) =>
        ofMedian == QtcLevel.Prolonged || qtcs.Count > bounds.Count ? ofMedian : QtcLevel.Unknown;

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
