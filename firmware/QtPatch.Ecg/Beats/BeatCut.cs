namespace QtPatch.Ecg;

/// <summary>
/// One beat copied out of the history, laid out like an <see cref="AveragedBeat"/>, with its baseline: the straight
/// line from the level before its QRS to the level before the next.
/// </summary>
internal sealed class BeatCut
{
    private const int Mask = LeadFilter.HistoryMask;

    private readonly Lead[] _leads;

    public BeatCut(Lead[] leads)
    {
        _leads = leads;
        Traces = new Trace[leads.Length];
        for (int lead = 0; lead < leads.Length; lead++)
        {
            Traces[lead] = new Trace(new short[AveragedBeat.Capacity]);
        }
    }

    public Trace[] Traces { get; }

    /// <summary>The samples that belong to this beat.</summary>
    public int Length { get; private set; }

    /// <param name="index">Where the QRS lines up.</param>
    /// <param name="levelOffset">From there to the level stretch before the QRS.</param>
    /// <param name="endIndex">The level stretch before the next QRS, or where the signal ends.</param>
    /// <param name="endIsLevel">If not, the baseline is taken to be flat.</param>
    public void Take(int index, int levelOffset, int endIndex, bool endIsLevel)
    {
        int first = index - AveragedBeat.AlignmentIndex;
        int span = Ints.Max(endIndex - index - levelOffset, 1);
        Length = Ints.Clamp(endIndex - first, 0, AveragedBeat.Capacity);
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            LeadFilter filter = _leads[lead].Filter;
            Trace trace = Traces[lead];
            filter.CopyTo(trace.Samples, first, AveragedBeat.Capacity);
            int level = LevelAt(filter.History, index + levelOffset);
            int rise = endIsLevel ? (short)(LevelAt(filter.History, endIndex) - level) : 0;
            trace.SetBaseline(AveragedBeat.AlignmentIndex + levelOffset, level, (rise << Timebase.FineBits) / span);
        }
    }

    private static int LevelAt(short[] history, int index)
    {
        int middle = history[index & Mask];
        return middle + (((short)(history[(index - 1) & Mask] - middle) + (short)(history[(index + 1) & Mask] - middle)) / 3);
    }
}
