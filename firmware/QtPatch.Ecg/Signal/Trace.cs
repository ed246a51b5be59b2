namespace QtPatch.Ecg;

/// <summary>
/// One lead of one beat, single or averaged, with a straight baseline. Sample i of the beat is at
/// <c>(Start + i) &amp; Mask</c>, so a single beat is read where it lies in the history.
/// </summary>
internal sealed class Trace
{
    public const int Mask = LeadFilter.HistoryMask;

    private int _origin;

    public Trace(short[] samples) => Samples = samples;

    public short[] Samples { get; set; }

    public int Start { get; private set; }

    /// <summary>The baseline's rise, in 1/256 µV a sample.</summary>
    public int Drift { get; private set; }

    /// <summary>In 1/256 µV. Only the low 24 bits matter, so it may overflow freely.</summary>
    public int BaselineAt(int i) => _origin + (Drift * i);

    public int HeightAt(int i) => (short)(Samples[(Start + i) & Mask] - (BaselineAt(i) >> Timebase.FineBits));

    /// <summary>
    /// Lays the baseline through the levels at two samples of the beat; flat if they are the same one.
    /// </summary>
    public void Set(int start, int levelAt, int nextLevelAt)
    {
        Start = start;
        int level = LevelAt(start + levelAt);
        int drift = nextLevelAt <= levelAt
            ? 0
            : ((short)(LevelAt(start + nextLevelAt) - level) << Timebase.FineBits) / (nextLevelAt - levelAt);
        Drift = drift;
        _origin = (level << Timebase.FineBits) + (Timebase.Fine / 2) - (drift * levelAt);
    }

    private int LevelAt(int index)
    {
        int before = Samples[(index - 1) & Mask];
        return before + ((short)(Samples[(index + 1) & Mask] - before) / 2);
    }
}
