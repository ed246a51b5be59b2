namespace QtPatch.Records.Reading;

/// <summary>Brings a slower signal onto a faster one's grid by linear interpolation.</summary>
internal sealed class UpsampledStream(ISignalStream source, double rateRatio) : ISignalStream
{
    private double _before;
    private double _after;
    private long _sourceSamples;
    private long _position;

    public void Read(Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            double at = _position++ * rateRatio;
            while (_sourceSamples < (long)at + 2)
            {
                _before = _after;
                source.Read(new Span<double>(ref _after));
                _sourceSamples++;
            }

            // A sample before a gap, or the last one, holds for its own period.
            values[i] = double.IsNaN(_after) ? _before : double.Lerp(_before, _after, at - (long)at);
        }
    }

    public void Skip(long samples)
    {
        _position += samples;
        long unneeded = Math.Max(0, (long)(_position * rateRatio) - _sourceSamples);
        source.Skip(unneeded);
        _sourceSamples += unneeded;
    }

    public void Dispose() => source.Dispose();
}
