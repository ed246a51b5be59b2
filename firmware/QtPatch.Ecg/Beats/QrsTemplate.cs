namespace QtPatch.Ecg;

/// <summary>
/// One shape of QRS in every lead: 120 ms at every second sample, with the mean removed. Points are in steps of 4 µV,
/// so at most 8192 in size, and a sum of thirteen products stays under 2^30.
/// </summary>
internal sealed class QrsTemplate
{
    /// <summary>The similarity of identical shapes.</summary>
    public const int Identical = 256;
    public const int HalfWidth = (Points - 1) / 2 * Stride;

    private const int Points = 13;
    private const int Stride = 2;
    private const int ScaleBits = 2;

    // About 8 µV RMS.
    private const int FlatEnergy = 4 * Points;
    private const int Mask = LeadFilter.HistoryMask;

    private readonly short[][] _shapes;
    private readonly int[] _energies;
    private int _lagFine;

    public QrsTemplate(int leadCount)
    {
        _shapes = new short[leadCount][];
        _energies = new int[leadCount];
        for (int lead = 0; lead < leadCount; lead++)
        {
            _shapes[lead] = new short[Points];
        }
    }

    public RPeak Peak { get; } = new();

    /// <summary>The running mean of where beats line up less where they were detected, in samples.</summary>
    public int Lag => (_lagFine + (Timebase.Fine / 2)) >> Timebase.FineBits;

    /// <summary>One beat that was detected far off moves the mean by only half a sample.</summary>
    public void FollowLag(int lag) =>
        _lagFine += Ints.Clamp(((lag << Timebase.FineBits) - _lagFine) / 8, -Timebase.Fine / 2, Timebase.Fine / 2);

    public void ForgetLag() => _lagFine = 0;

    /// <summary>
    /// Correlates with the signal a sample before an index, at it and a sample after it, in one pass. Returns the step
    /// towards the best of the three.
    /// </summary>
    public int Uphill(int lead, short[] history, int index)
    {
        int at = index - HalfWidth, level = history[(at - 1) & Mask], previous = 0, earlier = 0, here = 0, later = 0;
        foreach (int point in _shapes[lead])
        {
            here += point * ((short)(history[at & Mask] - level) >> ScaleBits);
            earlier += point * previous;
            previous = (short)(history[(at + 1) & Mask] - level) >> ScaleBits;
            later += point * previous;
            at += Stride;
        }

        if (earlier > here && earlier > later)
        {
            return -1;
        }

        return later > here ? 1 : 0;
    }

    /// <summary>
    /// Like the correlation coefficient, but lowered also by a difference in size. Absent on a flat line.
    /// </summary>
    public int Similarity(int lead, short[] history, int index)
    {
        int at = index - HalfWidth, level = history[at & Mask], product = 0, sum = 0, squares = 0;
        foreach (int point in _shapes[lead])
        {
            int value = (short)(history[at & Mask] - level) >> ScaleBits;
            product += point * value;
            sum += value;
            squares += value * value;
            at += Stride;
        }

        long energy = squares - ((long)sum * sum / Points);
        return energy < FlatEnergy ? Measure.Absent : (int)(2L * Identical * product / (energy + _energies[lead]));
    }

    /// <summary>The mean of the points that the signal would give, which <see cref="Blend"/> removes.</summary>
    public static int MeanOf(short[] history, int index)
    {
        int level = history[(index - HalfWidth) & Mask], sum = 0;
        for (int at = index - HalfWidth, left = Points; left > 0; at += Stride, left--)
        {
            sum += (short)(history[at & Mask] - level);
        }

        return level + (sum / Points);
    }

    /// <summary>Moves one lead's shape towards the signal by one part in <paramref name="parts"/>.</summary>
    public void Blend(int lead, short[] history, int index, int mean, int parts)
    {
        short[] shape = _shapes[lead];
        int at = index - HalfWidth, energy = 0;
        for (int i = 0; i < Points; i++, at += Stride)
        {
            int point = shape[i];
            point += (((short)(history[at & Mask] - mean) >> ScaleBits) - point) / parts;
            shape[i] = (short)point;
            energy += point * point;
        }

        _energies[lead] = energy;
    }
}
