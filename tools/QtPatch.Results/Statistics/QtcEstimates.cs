using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The medians of the windows' best estimates and of the edges of their 90 % ranges.</summary>
public sealed class QtcEstimates
{
    // An open edge counts as beyond all others, so the median edge is open if half of them are.
    private const int OpenMs = 1_000_000;

    private readonly Histogram _estimates = new(), _lows = new(), _highs = new();
    private long _mayBeLongCount;

    public double? MedianMs => _estimates.Median;

    /// <summary>Null if it is open, or if there is no estimate.</summary>
    public double? LowMs => Closed(_lows.Median);

    /// <inheritdoc cref="LowMs"/>
    public double? HighMs => Closed(_highs.Median);

    /// <summary>Whether half or more of the windows with an estimate may be long.</summary>
    public bool MayBeLong => _mayBeLongCount > 0 && 2 * _mayBeLongCount >= _estimates.Count;

    internal void Add(QtWindow window)
    {
        _mayBeLongCount += window.MayBeLong ? 1 : 0;
        if (window.QtcEstimateMs != Measure.Absent)
        {
            _estimates.Add(window.QtcEstimateMs);
            _lows.Add(window.QtcLowMs.OrNull() ?? -OpenMs);
            _highs.Add(window.QtcHighMs.OrNull() ?? OpenMs);
        }
    }

    private static double? Closed(double? edgeMs) => edgeMs is > 0 and < OpenMs / 2 ? edgeMs : null;
}
