namespace QtPatch.Records.Reading;

/// <summary>
/// A signal's typical peak-to-peak swing: the median over short stretches, which offset, drift and artefacts barely
/// move. It is kept as a histogram of logarithms, so that memory does not grow with length.
/// </summary>
internal sealed class SwingGauge(double rateHz)
{
    /// <summary>Holds a beat at any heart rate.</summary>
    public const double StretchSeconds = 2;

    private const double BinsPerDecade = 20;

    private readonly int _stretchSamples = (int)Math.Clamp(StretchSeconds * rateHz, 2, int.MaxValue);
    private readonly SortedDictionary<int, long> _stretchesByBin = [];
    private double _lowest = double.MaxValue;
    private double _highest = double.MinValue;
    private int _samples;

    public void Add(double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        (_lowest, _highest) = (Math.Min(_lowest, value), Math.Max(_highest, value));
        if (++_samples == _stretchSamples)
        {
            EndStretch();
        }
    }

    /// <summary>0 for a signal that never moves.</summary>
    public double Typical()
    {
        if (_stretchesByBin.Count == 0)
        {
            EndStretch();
        }

        long below = _stretchesByBin.Values.Sum() / 2;
        foreach ((int bin, long stretches) in _stretchesByBin)
        {
            if ((below -= stretches) < 0)
            {
                return Math.Pow(10, bin / BinsPerDecade);
            }
        }

        return 0;
    }

    private void EndStretch()
    {
        if (_highest > _lowest)
        {
            int bin = (int)Math.Round(Math.Log10(_highest - _lowest) * BinsPerDecade);
            _stretchesByBin[bin] = _stretchesByBin.GetValueOrDefault(bin) + 1;
        }

        (_lowest, _highest, _samples) = (double.MaxValue, double.MinValue, 0);
    }
}
