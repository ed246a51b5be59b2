using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>Boils a recording's results down as they stream by.</summary>
internal sealed class SummaryBuilder : IResultListener
{
    private const double SmallestTrustedShare = 0.25;

    private readonly Histogram _rr = new(), _qrs = new(), _qt = new(), _qtc = new();
    private readonly Histogram _pr = new(), _qtcAtLeast = new(), _qtcOrBound = new(), _qtcLessWideQrs = new();
    private readonly List<int> _windowRrsMs = [];
    private readonly Dictionary<QtStatus, long> _beatsByStatus = [];
    private readonly Dictionary<QtStatus, long> _msByStatus = [];
    private readonly QtcEstimates _estimates = new();
    private readonly Ectopy _ectopy = new();
    private readonly List<SummaryAlert> _alerts = [];
    private double _noSignalSeconds;
    private int? _baselineQtcMs;
    private int? _highestQtcMs;

    public void OnBeat(Beat beat)
    {
        _beatsByStatus[beat.Status] = _beatsByStatus.GetValueOrDefault(beat.Status) + 1;
        _windowRrsMs.Add(beat.RrMs);
        _ectopy.Add(beat);
    }

    public void OnWindow(QtWindow window)
    {
        _msByStatus[window.Status] = _msByStatus.GetValueOrDefault(window.Status) + window.DurationMs;
        AddIntervals(window);
        if (window.QtcMs != Measure.Absent)
        {
            _highestQtcMs = Math.Max(_highestQtcMs ?? 0, window.QtcMs);
            _baselineQtcMs = window.QtcRiseMs == Measure.Absent ? null : window.QtcMs - window.QtcRiseMs;
        }
    }

    public void OnAlert(AlertChange change)
    {
        if (change.Started)
        {
            _alerts.Add(Describe(change));
        }
        else if (_alerts.FindLastIndex(alert => alert.Alert == change.Alert) is >= 0 and int index)
        {
            _alerts[index] = _alerts[index] with { EndS = change.TimeMs / 1000.0 };
        }
    }

    public void OnNoSignal(double seconds) => _noSignalSeconds = seconds;

    public Summary Build(RunInfo run) => new()
    {
        Name = run.Name,
        Leads = run.LeadNames,
        DurationS = Math.Round(run.DurationSeconds, 3),
        Beats = _beatsByStatus.Values.Sum(),
        MeasuredBeats = _beatsByStatus.GetValueOrDefault(QtStatus.Measured),
        HeartRateBpm = HeartRateBpm(),
        QrsMs = _qrs.Median,
        QtMs = _qt.Median,
        QtcMs = _qtc.Median,
        QtcAtLeastMs = _qtcAtLeast.Median,
        QtcLessWideQrsMs = _qtcLessWideQrs.Median,
        QtcEstimateMs = _estimates.MedianMs,
        QtcLowMs = _estimates.LowMs,
        QtcHighMs = _estimates.HighMs,
        MayBeLong = _estimates.MayBeLong,
        PrMs = _pr.Median,
        Level = LevelOf(run.Settings),
        BaselineQtcMs = _baselineQtcMs,
        HighestQtcMs = _highestQtcMs,
        Alerts = _alerts,
        PrematureBeats = _ectopy.PrematureBeats,
        ShortRuns = _ectopy.Runs.Count,
        UnmeasuredBeats = Reasons(_beatsByStatus).ToDictionary(),
        UnmeasuredS = Reasons(_msByStatus).ToDictionary(reason => reason.Label, reason => reason.Amount / 1000.0),
        NoSignalS = Math.Round(_noSignalSeconds, 1),
        Method = run.OfflineMethod ?? Labels.Of(run.Settings.TEndMethod),
        QtcFormula = run.Settings.QtcFormula,
        Sex = run.Settings.Sex,
    };

    private static SummaryAlert Describe(AlertChange start) => new(
        start.Alert,
        start.TimeMs / 1000.0,
        EndS: null,
        start.QtcMs.OrNull(),
        start.RateBpm.OrNull(),
        start.Reason == QtStatus.Measured ? null : start.Reason)
    {
        Detail = Wording.DetailOf(start),
    };

    /// <summary>Where most of the beats were taken for noise, the few that passed may be noise too.</summary>
    private double? HeartRateBpm()
    {
        bool isMostlyNoise = _rr.Count < SmallestTrustedShare * _beatsByStatus.Values.Sum();
        return !isMostlyNoise && _rr.Median is > 0 and double rrMs ? Math.Round(60_000 / rrMs, 1) : null;
    }

    private void AddIntervals(QtWindow window)
    {
        // A window has no RR if its beats may be noise, and then they give no heart rate.
        if (window.RrMs != Measure.Absent)
        {
            _windowRrsMs.ForEach(_rr.Add);
        }

        _windowRrsMs.Clear();
        _estimates.Add(window);
        _pr.Add(window.PrMs);
        _qrs.Add(window.QrsMs);
        _qt.Add(window.QtMs);
        _qtc.Add(window.QtcMs);
        _qtcAtLeast.Add(window.QtcAtLeastMs);
        _qtcOrBound.Add(Math.Max(window.QtcMs, window.QtcAtLeastMs));
        _qtcLessWideQrs.Add(window.QtcLessWideQrsMs);
    }

    /// <summary>Bounds count towards prolonged. If they are half of the windows, nothing milder is said.</summary>
    private QtcLevel LevelOf(EcgSettings settings)
    {
        if (Qtc.LevelOf(settings, _qtcOrBound.WholeMedian ?? Measure.Absent) == QtcLevel.Prolonged)
        {
            return QtcLevel.Prolonged;
        }

        QtcLevel measured = Qtc.LevelOf(settings, _qtc.WholeMedian ?? Measure.Absent);
        return measured == QtcLevel.Prolonged || _qtc.Count > _qtcAtLeast.Count ? measured : QtcLevel.Unknown;
    }

    private static IEnumerable<(string Label, long Amount)> Reasons(Dictionary<QtStatus, long> amounts) => amounts
        .Where(pair => pair.Key != QtStatus.Measured)
        .OrderByDescending(pair => pair.Value)
        .Select(pair => (Labels.Of(pair.Key), pair.Value));
}
