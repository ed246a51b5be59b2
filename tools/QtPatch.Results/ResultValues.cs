using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>What is read from the signal chain's results without being one of their fields.</summary>
public static class ResultValues
{
    public static int? OrNull(this int measure) => measure == Measure.Absent ? null : measure;

    public static long EndMs(this QtWindow window) => window.StartMs + window.DurationMs;

    /// <summary>The detector misses many beats of a ventricular rhythm, so only its alert has that rate.</summary>
    public static int RateBpm(this QtWindow window) =>
        window.Status == QtStatus.VentricularRhythm ? Measure.Absent : HeartRate.Bpm(window.RrMs);
}
