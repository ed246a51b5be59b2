namespace QtPatch.Report;

/// <summary>A beat's R peak, and its marks as times from the QRS onset. Each mark may be absent.</summary>
internal readonly record struct StripBeat(long TimeMs, int QrMs, int QrsMs, int QtPeakMs, int QtMs);

/// <summary>
/// A few seconds of ECG. Its sample and beat times count from its start, and a jump in them is a gap.
/// </summary>
/// <param name="Microvolts">By lead, then by sample.</param>
internal sealed record Strip(
    long StartMs, int DurationMs, string[] LeadNames, int[] TimesMs, int[][] Microvolts, StripBeat[] Beats)
{
    /// <summary>With its calibration pulse this is 180 mm, which fits A4 and Letter upright.</summary>
    public const int PrintedDurationMs = 6_800;
}
