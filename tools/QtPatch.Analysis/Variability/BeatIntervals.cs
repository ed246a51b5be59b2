using QtPatch.Ecg;

namespace QtPatch.Analysis.Variability;

/// <summary>What variability needs of a beat, whether it comes from the patch or from a file.</summary>
/// <param name="RrMs">From the previous beat.</param>
internal sealed record BeatIntervals(
    double TimeS,
    double? RrMs = null,
    double? QtMs = null,
    double? QtcMs = null,
    double? RtMs = null,
    double? QtPeakMs = null,
    double? RtPeakMs = null,
    bool IsEctopic = false)
{
    public static BeatIntervals From(Beat beat) => new(
        beat.TimeMs / 1000.0,
        Present(beat.RrMs),
        Present(beat.QtMs),
        Present(beat.QtcMs),
        Present(beat.RtMs),
        Present(beat.QtPeakMs),
        Present(beat.RtPeakMs),
        beat.Status == QtStatus.Ectopic);

    /// <summary>Gowdar's equation 3.1.</summary>
    public BeatIntervals ByPreviousRr() =>
        this with { QtcMs = RrMs is double rrMs ? QtMs / Math.Sqrt(rrMs / 1000) : null };

    private static double? Present(int ms) => ms == Measure.Absent ? null : ms;
}
