namespace QtPatch.Ecg;

/// <summary>
/// One beat of the history, laid out like an <see cref="AveragedBeat"/>. Its baseline is the straight line from the
/// level before its QRS to the level before the next, which removes wander and leaves the T wave as it is.
/// </summary>
internal sealed class BeatCut
{
    public BeatCut(LeadFilter[] leads)
    {
        Traces = new Trace[leads.Length];
        for (int lead = 0; lead < leads.Length; lead++)
        {
            Traces[lead] = new Trace(leads[lead].History);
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
        int start = index - AveragedBeat.AlignmentIndex, levelAt = AveragedBeat.AlignmentIndex + levelOffset;
        Length = Ints.Clamp(endIndex - start, 0, AveragedBeat.Capacity);
        foreach (Trace trace in Traces)
        {
            trace.Set(start, levelAt, endIsLevel ? endIndex - start : levelAt);
        }
    }
}
