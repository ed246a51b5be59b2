using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>The rate that fits all stamps best, with a check that it holds in each stretch of them.</summary>
/// <param name="stretchSeconds">Long enough for jitter to average out.</param>
internal sealed class RateFit(string path, double stretchSeconds)
{
    // The rate over any stretch may differ from another's by this much: 8 ms in a QT of 400 ms.
    private const double RateTolerance = 0.02;

    private readonly LineFit _whole = new();
    private LineFit _stretch = new();
    private double _secondsInStretch;
    private double _lastSeconds;
    private (double Hz, long Row) _slowest = (double.MaxValue, 0);
    private (double Hz, long Row) _fastest;

    /// <summary>NaN until two stamps follow each other without a jump.</summary>
    public double RateHz => 1 / _whole.Slope;

    public void Add(long row, double seconds, bool followsJump)
    {
        if (followsJump)
        {
            _whole.StartStretch();
            _stretch.StartStretch();
        }
        else
        {
            _secondsInStretch += seconds - _lastSeconds;
        }

        if (_secondsInStretch > stretchSeconds)
        {
            EndStretch(row);
        }

        _whole.Add(row, seconds);
        _stretch.Add(row, seconds);
        _lastSeconds = seconds;
    }

    private void EndStretch(long row)
    {
        double rateHz = 1 / _stretch.Slope;
        _slowest = rateHz < _slowest.Hz ? (rateHz, row) : _slowest;
        _fastest = rateHz > _fastest.Hz ? (rateHz, row) : _fastest;
        if (_fastest.Hz > _slowest.Hz * (1 + RateTolerance))
        {
            throw new RecordException(
                path,
                Invariant($"the rate is not steady: {_slowest.Hz:G4} Hz before sample {_slowest.Row}, ")
                    + Invariant($"and {_fastest.Hz:G4} Hz before sample {_fastest.Row}"));
        }

        (_stretch, _secondsInStretch) = (new LineFit(), 0);
    }
}
