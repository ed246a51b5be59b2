using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Analysis;

/// <summary>Boils a recording's results down as they stream by.</summary>
internal sealed class SummaryBuilder : IEcgListener
{
    private readonly Histogram _rr = new(), _qrs = new(), _qt = new(), _qtc = new();
    private readonly Dictionary<QtStatus, long> _beatsByStatus = [];
    private readonly Dictionary<QtStatus, long> _msByStatus = [];
    private readonly List<SummaryAlert> _alerts = [];
    private int? _baselineQtcMs;
    private int? _highestQtcMs;

    public void OnBeat(Beat beat)
    {
        _beatsByStatus[beat.Status] = _beatsByStatus.GetValueOrDefault(beat.Status) + 1;
        _rr.Add(beat.RrMs);
        _qrs.Add(beat.QrsMs);
        _qt.Add(beat.QtMs);
        _qtc.Add(beat.QtcMs);
    }

    public void OnWindow(QtWindow window)
    {
        _msByStatus[window.Status] = _msByStatus.GetValueOrDefault(window.Status) + window.DurationMs;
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
            _alerts.Add(new SummaryAlert(change.Alert, change.TimeMs / 1000.0, null, change.QtcMs));
        }
        else if (_alerts.FindLastIndex(alert => alert.Alert == change.Alert) is >= 0 and int index)
        {
            _alerts[index] = _alerts[index] with { EndS = change.TimeMs / 1000.0 };
        }
    }

    public Summary Build(RunInfo run) => new()
    {
        Name = run.Name,
        Leads = run.LeadNames,
        DurationS = Math.Round(run.DurationSeconds, 3),
        Beats = _beatsByStatus.Values.Sum(),
        MeasuredBeats = _qt.Count,
        HeartRateBpm = _rr.Median is > 0 and double rrMs ? Math.Round(60_000 / rrMs, 1) : null,
        QrsMs = _qrs.Median,
        QtMs = _qt.Median,
        QtcMs = _qtc.Median,
        Level = _qtc.WholeMedian is int qtcMs ? Qtc.LevelOf(run.Settings, qtcMs) : QtcLevel.Unknown,
        BaselineQtcMs = _baselineQtcMs,
        HighestQtcMs = _highestQtcMs,
        Alerts = _alerts,
        UnmeasuredBeats = Reasons(_beatsByStatus).ToDictionary(),
        UnmeasuredS = Reasons(_msByStatus).ToDictionary(reason => reason.Label, reason => reason.Amount / 1000.0),
        Method = run.OfflineMethod ?? Labels.Of(run.Settings.TEndMethod),
        QtcFormula = run.Settings.QtcFormula,
        Sex = run.Settings.Sex,
    };

    private static IEnumerable<(string Label, long Amount)> Reasons(Dictionary<QtStatus, long> amounts) => amounts
        .Where(pair => pair.Key != QtStatus.Measured)
        .OrderByDescending(pair => pair.Value)
        .Select(pair => (Labels.Of(pair.Key), pair.Value));
}
