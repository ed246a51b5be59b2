namespace QtPatch.Ecg;

/// <summary>
/// The curve-length transform of Zong, Saeed and Heldt (2006): how much longer than a level line the next 160 ms of
/// the trace are. The T wave ends where that lies furthest below the chord from its top to the end of the search.
/// </summary>
internal sealed class CurveLength : TEndLocator
{
    private const int Window = 160 / Timebase.PeriodMs;

    // The paper sets 1 ms against one count of 0.5 µV. Lengths are in 1/16 µV.
    private const int FractionBits = 4;
    private const int LevelStep = (Timebase.PeriodMs << FractionBits) / 2;

    private readonly short[] _excess = new short[AveragedBeat.Capacity];

    public CurveLength(TWave wave, IPacer pacer)
        : base(wave, pacer)
    {
    }

    public override int SamplesAfterEnd => 60 / Timebase.PeriodMs;

    public override QtStatus Locate(int peak, int steepest, Limb limb)
    {
        int last = Wave.Last;
        int length = 0, top = last, topLength = 0;
        for (int i = last; i >= peak; i--)
        {
            Pacer.Pace();
            int rise = Ints.Clamp((Wave.Falls[i] << FractionBits) / TWave.FallGain, -short.MaxValue, short.MaxValue);
            _excess[i] = (short)(Ints.Sqrt((LevelStep * LevelStep) + (rise * rise)) - LevelStep);
            length += GainAt(i);
            if (length > topLength)
            {
                top = i;
                topLength = length;
            }
        }

        return top < last ? EndBelowChord(top, topLength) : QtStatus.FlatT;
    }

    private QtStatus EndBelowChord(int top, int topLength)
    {
        Pacer.Pace();
        int last = Wave.Last;
        int length = topLength, end = top, deepest = 0;
        for (int i = top; i <= last; i++)
        {
            PaceAt(2 * i);
            int depth = (topLength * (last - i) / (last - top)) - length;
            if (depth > deepest)
            {
                deepest = depth;
                end = i;
            }

            length -= GainAt(i);
        }

        return deepest > 0 ? EndAt(end << Timebase.FineBits) : Unfinished;
    }

    /// <summary>
    /// How much longer the window from a sample is than that from the next. Past the end of the search the trace
    /// counts as level, as the paper levels the next P and QRS.
    /// </summary>
    private int GainAt(int i) => _excess[i] - (i + Window <= Wave.Last ? _excess[i + Window] : 0);
}
