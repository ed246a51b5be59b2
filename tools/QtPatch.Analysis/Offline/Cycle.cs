namespace QtPatch.Analysis.Offline;

/// <summary>A detected beat and where to look for its waves. The papers leave the T wave's window open.</summary>
/// <param name="RrMs">To the next beat.</param>
internal readonly record struct Cycle(int QrsMs, int RrMs)
{
    /// <summary>Q and S lie within this of the R peak.</summary>
    public const int QrsReachMs = 100;

    /// <summary>The R peak lies within this of the detection.</summary>
    public const int PeakReachMs = 50;

    private const int LongestRrMs = 2000;

    public int TPeakFromMs => QrsMs + QrsReachMs + 20;

    /// <summary>Short of the next P wave, and long enough for a long QT.</summary>
    public int TPeakToMs => QrsMs + Math.Min(RrMs * 6 / 10, 750);

    public int TEndToMs => QrsMs + Math.Min(RrMs - PeakReachMs, 900);

    /// <summary>The last beat is given the cycle of the one before.</summary>
    public static IEnumerable<Cycle> Of(List<int> beatsMs) => beatsMs.Select((ms, i) =>
    {
        int rrMs = i + 1 < beatsMs.Count ? beatsMs[i + 1] - ms : i > 0 ? ms - beatsMs[i - 1] : LongestRrMs;
        return new Cycle(ms, Math.Min(rrMs, LongestRrMs));
    });
}
