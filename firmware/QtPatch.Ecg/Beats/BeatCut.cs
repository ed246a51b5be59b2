namespace QtPatch.Ecg;

/// <summary>
/// One beat of the history, laid out like an <see cref="AveragedBeat"/>. Its baseline is the straight line from the
/// level before its QRS to the level before the next, which removes wander and leaves the T wave as it is.
/// </summary>
internal sealed class BeatCut
{
    // The samples that even a wide QRS lies within.
    public const int QrsFrom = AveragedBeat.AlignmentIndex - (80 / Timebase.PeriodMs);
    public const int QrsTo = AveragedBeat.AlignmentIndex + (80 / Timebase.PeriodMs);

    public readonly Trace[] Traces;

    /// <summary>The samples that belong to this beat.</summary>
    public int Length;

    /// <summary>Its samples from the first of these to just before the second were lost. Mostly both are 0.</summary>
    public int BridgedFrom;
    public int BridgedTo;

    private readonly BridgeLog _bridges;

    public BeatCut(SignalPath signal)
    {
        _bridges = signal.Bridges;
        Traces = new Trace[signal.Leads.Length];
        for (int lead = 0; lead < Traces.Length; lead++)
        {
            Traces[lead] = new Trace(signal.Leads[lead].History);
        }
    }

    public bool HasLostQrs => IsBridged(QrsFrom, QrsTo);

    /// <param name="index">Where the QRS lines up.</param>
    /// <param name="levelOffset">From there to the level stretch before the QRS.</param>
    /// <param name="endIndex">The level stretch before the next QRS, or where the signal ends.</param>
    /// <param name="endIsLevel">If not, the baseline is taken to be flat.</param>
    public void Take(int index, int levelOffset, int endIndex, bool endIsLevel)
    {
        int start = index - AveragedBeat.AlignmentIndex;
        int levelAt = AveragedBeat.AlignmentIndex + levelOffset;
        BridgedFrom = BridgedTo = 0;
        if (_bridges.Touches(start, endIndex + 1))
        {
            // A bridge into the next QRS is not level, so the beat ends before it.
            if (_bridges.Touches(endIndex - 1, endIndex + 1))
            {
                endIndex = _bridges.First - 2;
            }

            if (_bridges.Touches(start, endIndex))
            {
                BridgedFrom = Ints.Clamp(_bridges.First - start, 0, AveragedBeat.Capacity);
                BridgedTo = Ints.Min(_bridges.Last + 1 - start, AveragedBeat.Capacity);
            }
        }

        Length = Ints.Clamp(endIndex - start, 0, AveragedBeat.Capacity);
        foreach (Trace trace in Traces)
        {
            trace.Set(start, levelAt, endIsLevel ? endIndex - start : levelAt);
        }
    }

    public bool IsBridged(int first, int last) => BridgedTo > first && BridgedFrom <= last;
}
