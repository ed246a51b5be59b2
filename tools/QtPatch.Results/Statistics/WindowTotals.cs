using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The windows added up. Every median and every share of time comes from here.</summary>
public sealed class WindowTotals
{
    private const double SmallestTrustedShare = 0.25;

    private readonly Histogram _rr = new();
    private readonly Dictionary<QtStatus, long> _msByStatus = [];
    private long _beats, _beatsWithRate;

    public Histogram Pr { get; } = new();

    public Histogram Qrs { get; } = new();

    public Histogram Qt { get; } = new();

    public Histogram Qtc { get; } = new();

    public Histogram Bounds { get; } = new();

    public Histogram QtcLessWideQrs { get; } = new();

    public Histogram AdjustedQtc { get; } = new();

    public QtcEstimates Estimates { get; } = new();

    public WindowLog Log { get; } = new();

    /// <summary>The last that had a QTc or a bound.</summary>
    public QtcReading? Latest { get; private set; }

    public IReadOnlyDictionary<QtStatus, long> MsByStatus => _msByStatus;

    public long MeasuredMs => _msByStatus.GetValueOrDefault(QtStatus.Measured);

    /// <summary>The time with a lower bound in place of a QTc.</summary>
    public long BoundMs { get; private set; }

    /// <summary>Like the next two, a part of the measured time.</summary>
    public long IrregularMs { get; private set; }

    public long WideQrsMs { get; private set; }

    public long BigeminyMs { get; private set; }

    /// <summary>The time with pacing spikes, measured or not.</summary>
    public long PacedMs { get; private set; }

    /// <summary>
    /// Cut to a tenth, so that it rounds as a window's rate does. Null where most of the beats were taken for noise,
    /// since the few that passed may be noise too.
    /// </summary>
    public double? MedianRateBpm => _beatsWithRate >= SmallestTrustedShare * _beats && _rr.Median is double rrMs
        ? Math.Floor(600_000 / rrMs) / 10
        : null;

    internal Histogram QtcsAndBounds { get; } = new();

    /// <summary>That from which the last measured window's rise was counted.</summary>
    internal int? BaselineQtcMs { get; private set; }

    internal void Add(QtWindow window)
    {
        Log.Add(window);
        _msByStatus[window.Status] = _msByStatus.GetValueOrDefault(window.Status) + window.DurationMs;
        AddIntervals(window);
        AddRate(window);
        PacedMs += window.Notes.HasFlag(QtNotes.Paced) ? window.DurationMs : 0;
        if (QtcReading.Of(window) is not { } reading)
        {
            return;
        }

        Latest = reading;
        QtcsAndBounds.Add(reading.Qtc.Ms);
        if (reading.Qtc.IsBound)
        {
            BoundMs += window.DurationMs;
            return;
        }

        BaselineQtcMs = window.QtcMs - window.QtcRiseMs.OrNull();
        IrregularMs += window.Notes.HasFlag(QtNotes.IrregularRhythm) ? window.DurationMs : 0;
        WideQrsMs += window.Notes.HasFlag(QtNotes.WideQrs) ? window.DurationMs : 0;
        BigeminyMs += window.Notes.HasFlag(QtNotes.Bigeminy) ? window.DurationMs : 0;
    }

    private void AddIntervals(QtWindow window)
    {
        Pr.Add(window.PrMs);
        Qrs.Add(window.QrsMs);
        Qt.Add(window.QtMs);
        Qtc.Add(window.QtcMs);
        Bounds.Add(window.QtcAtLeastMs);
        QtcLessWideQrs.Add(window.QtcLessWideQrsMs);
        AdjustedQtc.Add(window.AdjustedQtcMs);
        Estimates.Add(window);
    }

    private void AddRate(QtWindow window)
    {
        _beats += window.BeatCount;
        if (window.RateBpm() != Measure.Absent)
        {
            _beatsWithRate += window.BeatCount;
            _rr.Add(window.RrMs);
        }
    }
}
