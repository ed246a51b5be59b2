using QtPatch.Records.Reading;

namespace QtPatch.Records.Writing;

/// <summary>The range and the resolution of a signal's values, and its gaps if they are asked for.</summary>
internal sealed class Extent(Signal signal, bool findsGaps)
{
    private const int MostDecimals = 3;

    private readonly Runs _gaps = new();
    private double? _first;
    private double _lowest = double.MaxValue;
    private double _highest = double.MinValue;
    private double _decimalScale = 1;

    public double Lowest => _lowest <= _highest ? _lowest : 0;

    public double Highest => _lowest <= _highest ? _highest : 0;

    /// <summary>The first value that is not a gap.</summary>
    public double First => _first ?? 0;

    public List<(long First, long Samples)> Gaps => _gaps.Found;

    /// <summary>One count of the input or, for text, the last decimal in use.</summary>
    public double Step => signal.Step > 0 ? signal.Step : 1 / _decimalScale;

    public void Add(ReadOnlySpan<double> values)
    {
        // A microvolt has no use for more than three decimals. Other units may be far larger than their values.
        double finestScale = signal.Step > 0 ? 0 : Math.Pow(10, signal.IsVoltage ? MostDecimals : 3 * MostDecimals);
        foreach (double value in values)
        {
            _gaps.Add(findsGaps && double.IsNaN(value));
            _first ??= double.IsNaN(value) ? null : value;
            _lowest = value < _lowest ? value : _lowest;
            _highest = value > _highest ? value : _highest;
            while (_decimalScale < finestScale && Math.Abs(Math.IEEERemainder(value * _decimalScale, 1)) > 1e-6)
            {
                _decimalScale *= 10;
            }
        }
    }
}
