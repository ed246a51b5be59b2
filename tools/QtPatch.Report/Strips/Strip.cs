namespace QtPatch.Report;

/// <summary>A beat's R peak, and its marks as times from the QRS onset. Each mark may be absent.</summary>
public readonly record struct StripBeat(long TimeMs, int QrMs, int QrsMs, int QtPeakMs, int QtMs);

/// <summary>A stretch of ECG. Its sample and beat times count from its start, and a jump in them is a gap.</summary>
/// <param name="Microvolts">By lead, then by sample. A lead without contact has absent ones.</param>
public sealed record Strip(
    long StartMs, int DurationMs, string[] LeadNames, int[] TimesMs, int[][] Microvolts, StripBeat[] Beats)
{
    /// <summary>With its calibration pulse this is 180 mm, which fits A4 and Letter upright.</summary>
    public const int PrintedDurationMs = 6_800;

    /// <summary>It is what the front end gave, with its hum, and not the patch's filtered trace.</summary>
    public bool IsRaw { get; init; }

    /// <summary>A part of it, by default one printed line; null if it has no sample there.</summary>
    public Strip? Cut(long startMs, int durationMs = PrintedDurationMs)
    {
        long offsetMs = startMs - StartMs;
        bool IsInside(long timeMs) => timeMs >= offsetMs && timeMs < offsetMs + durationMs;

        int first = Array.FindIndex(TimesMs, timeMs => IsInside(timeMs));
        if (first < 0)
        {
            return null;
        }

        Range samples = first..(Array.FindLastIndex(TimesMs, timeMs => IsInside(timeMs)) + 1);
        IEnumerable<StripBeat> beats = Beats.Where(beat => IsInside(beat.TimeMs));
        return this with
        {
            StartMs = startMs,
            DurationMs = durationMs,
            TimesMs = [.. TimesMs[samples].Select(timeMs => (int)(timeMs - offsetMs))],
            Microvolts = [.. Microvolts.Select(lead => lead[samples])],
            Beats = [.. beats.Select(beat => beat with { TimeMs = beat.TimeMs - offsetMs })],
        };
    }
}
