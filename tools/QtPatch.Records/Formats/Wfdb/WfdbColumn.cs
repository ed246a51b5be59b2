using QtPatch.Records.Writing;

namespace QtPatch.Records.Wfdb;

/// <summary>Turns one signal's values into WFDB counts, and keeps what its header line needs.</summary>
internal sealed class WfdbColumn
{
    // EDF's zero can lie between two counts. Rounding from there would merge neighbours.
    private readonly double _offGrid;

    public WfdbColumn(Extent extent)
    {
        Step = Math.Max(extent.Step, Math.Max(-extent.Lowest, extent.Highest) / int.MaxValue);
        double lowest = Math.Round(extent.Lowest / Step);
        _offGrid = (extent.Lowest / Step) - lowest;
        double highest = Math.Round((extent.Highest / Step) - _offGrid);
        FitsSixteenBits = highest - lowest <= 2 * short.MaxValue;
        bool needsCentring = FitsSixteenBits && Math.Max(-lowest, highest) > short.MaxValue;
        Baseline = needsCentring ? -(int)((lowest + highest) / 2) : 0;
    }

    public double Step { get; }

    public int Baseline { get; }

    public bool FitsSixteenBits { get; }

    public int? FirstCount { get; private set; }

    public short Checksum { get; private set; }

    public int Encode(double value, int bits)
    {
        int count = double.IsNaN(value) ? -1 << (bits - 1) : (int)(Math.Round((value / Step) - _offGrid) + Baseline);
        FirstCount ??= count;
        Checksum += (short)count;
        return count;
    }
}
