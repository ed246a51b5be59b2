namespace QtPatch.Ecg;

/// <summary>
/// Follows the windows' QTc: gives each its level, learns the baseline, and starts and ends the two alerts. The
/// baseline is kept as a QT and an RR, so it holds when the formula is changed.
/// </summary>
public sealed class QtcMonitor
{
    // Time counted towards an alert is dropped once nothing could be measured for this long.
    private const int EvidenceLifeMs = 30 * 60_000;

    // A QTc this long alerts sooner.
    private const int UrgentQtcMs = 550;
    private const int UrgentDelaySeconds = 30;

    private readonly EcgSettings _settings;
    private readonly AlertTimer _longQtc = new();
    private readonly AlertTimer _urgentQtc = new();
    private readonly AlertTimer _rise = new();
    private readonly BaselineLearner _learner;
    private long _lastWindowEndMs;
    private long _lastEvidenceMs;

    public QtcMonitor(EcgSettings settings)
    {
        _settings = settings;
        _learner = new BaselineLearner(settings.LeadCount);
        BaselineBeat = new AveragedBeat(settings.LeadCount);
    }

    public int BaselineQtMs { get; private set; } = Measure.Absent;

    public int BaselineRrMs { get; private set; } = Measure.Absent;

    public int BaselineQtcMs => Qtc.Correct(_settings.QtcFormula, BaselineQtMs, BaselineRrMs);

    /// <summary>The averaged beat with which the baseline was last learnt.</summary>
    public AveragedBeat BaselineBeat { get; }

    public Alerts ActiveAlerts =>
        (_longQtc.IsActive ? Alerts.LongQtc : Alerts.None) | (_rise.IsActive ? Alerts.QtcRise : Alerts.None);

    /// <summary>Whether a limit has been passed, but not yet for long enough.</summary>
    public bool IsAlertBuilding => _longQtc.IsBuilding || _rise.IsBuilding;

    /// <summary>For a QTc that is known, give it as the QT with an RR of 1000.</summary>
    public void SetBaseline(int qtMs, int rrMs)
    {
        BaselineQtMs = qtMs;
        BaselineRrMs = rrMs;
        _learner.Clear();
        _rise.Set(_rise.IsActive);
    }

    /// <summary>Learns the baseline again. A rise alert stays until it can be judged against the new one.</summary>
    public void RelearnBaseline()
    {
        SetBaseline(Measure.Absent, Measure.Absent);
        BaselineBeat.Length = 0;
    }

    /// <summary>Takes up the alerts that were active before a restart.</summary>
    public void RestoreAlerts(Alerts alerts)
    {
        _longQtc.Set((alerts & Alerts.LongQtc) != 0);
        _urgentQtc.Set(false);
        _rise.Set((alerts & Alerts.QtcRise) != 0);
    }

    /// <summary>Forgets the baseline and the alerts, without reporting an end.</summary>
    public void Reset()
    {
        RelearnBaseline();
        RestoreAlerts(Alerts.None);
    }

    /// <summary>
    /// Takes a window with its status, notes, marks and smoothed RR, and fills in its QTc, level, rise and alerts.
    /// Returns the alerts that it started or ended.
    /// </summary>
    /// <param name="average">The window's, if there is one. It is kept with a baseline that is learnt.</param>
    internal Alerts Judge(QtWindow window, AveragedBeat? average, IPacer pacer)
    {
        if (BaselineQtMs == Measure.Absent && _learner.MustEndBefore(window.StartMs - _lastWindowEndMs))
        {
            AdoptLearntBaseline();
        }

        if (window.StartMs - _lastEvidenceMs > EvidenceLifeMs)
        {
            RestoreAlerts(ActiveAlerts);
        }

        _lastWindowEndMs = window.StartMs + window.DurationMs;
        pacer.Pace();
        Correct(window);
        pacer.Pace();
        Alerts changed = CountTowardsAlerts(window);
        window.Alerts = ActiveAlerts;

        pacer.Pace();
        if (BaselineQtMs == Measure.Absent && window.QtcMs != Measure.Absent)
        {
            _learner.Add(window, average, pacer);
            if (_learner.HasLearnt(_settings.BaselineSeconds))
            {
                AdoptLearntBaseline();
            }
        }

        return changed;
    }

    /// <summary>Fills in what became of one of the alerts that <see cref="Judge"/> returned.</summary>
    internal void Describe(Alerts alert, QtWindow window, AlertChange change)
    {
        change.TimeMs = window.StartMs + window.DurationMs;
        change.Alert = alert;
        change.Started = (window.Alerts & alert) != 0;
        change.QtcMs = QtcOrBoundOf(window);
        change.BaselineQtcMs = BaselineQtcMs;
    }

    private static int QtcOrBoundOf(QtWindow window) =>
        window.QtcMs != Measure.Absent ? window.QtcMs : window.QtcAtLeastMs;

    private void Correct(QtWindow window)
    {
        QtcFormula formula = _settings.QtcFormula;
        int rrMs = window.SmoothedRrMs;
        int qtcMs = Qtc.Correct(formula, window.QtMs, rrMs);
        bool isWide = qtcMs != Measure.Absent && (window.Notes & QtNotes.WideQrs) != 0;
        window.QtcMs = qtcMs;
        window.QtcAtLeastMs = Qtc.Correct(formula, window.QtAtLeastMs, rrMs);
        window.QtcRiseMs = Measure.Difference(qtcMs, BaselineQtcMs);
        window.QtcLessWideQrsMs = isWide ? qtcMs - QrsExcessMs(window) : Measure.Absent;
        window.AdjustedQtcMs =
            isWide ? Qtc.Correct(formula, Qtc.WithoutWideQrs(window.QtMs, window.QrsMs), rrMs) : Measure.Absent;

        QtcLevel level = Qtc.LevelOf(_settings, QtcOrBoundOf(window));
        window.Level = qtcMs != Measure.Absent || level == QtcLevel.Prolonged ? level : QtcLevel.Unknown;
    }

    /// <summary>A wide QRS lengthens QT by itself. Only its excess counts, so nothing jumps at the limit.</summary>
    private int QrsExcessMs(QtWindow window) =>
        window.QrsMs > _settings.WideQrsMs ? window.QrsMs - _settings.WideQrsMs : 0;

    private Alerts CountTowardsAlerts(QtWindow window)
    {
        int qtcMs = QtcOrBoundOf(window);
        if (qtcMs == Measure.Absent)
        {
            return Alerts.None;
        }

        _lastEvidenceMs = _lastWindowEndMs;
        bool isBound = window.QtcMs == Measure.Absent;
        int judgedMs = _settings.AlertsOnPlainQtc ? qtcMs : qtcMs - QrsExcessMs(window);
        bool hasLongChanged = CountLongQtc(judgedMs, isBound, window.DurationMs);
        int baselineMs = BaselineQtcMs;
        bool hasRiseChanged = baselineMs != Measure.Absent && _rise.Add(
            qtcMs - baselineMs - _settings.AlertRiseMs,
            isBound,
            window.DurationMs,
            _settings.AlertDelaySeconds,
            _settings.AlertHysteresisMs);
        return (hasLongChanged ? Alerts.LongQtc : Alerts.None) | (hasRiseChanged ? Alerts.QtcRise : Alerts.None);
    }

    private bool CountLongQtc(int qtcMs, bool isBound, int durationMs)
    {
        int limitMs = _settings.AlertQtcMs;
        int urgentExcessMs = qtcMs - Ints.Max(limitMs, UrgentQtcMs);
        if (!_longQtc.IsActive && _urgentQtc.Add(urgentExcessMs, isBound, durationMs, UrgentDelaySeconds, 0))
        {
            _urgentQtc.Set(false);
            _longQtc.Set(true);
            return true;
        }

        return _longQtc.Add(
            qtcMs - limitMs, isBound, durationMs, _settings.AlertDelaySeconds, _settings.AlertHysteresisMs);
    }

    private void AdoptLearntBaseline()
    {
        BaselineBeat.CopyFrom(_learner.Beat);
        SetBaseline(_learner.QtMs, _learner.RrMs);
    }
}
