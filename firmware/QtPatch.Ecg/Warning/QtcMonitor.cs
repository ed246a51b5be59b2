namespace QtPatch.Ecg;

/// <summary>
/// Follows the windows' QTc: gives each its level, learns the baseline, and starts and ends the two alerts. The
/// baseline is kept as a QT and an RR, so it holds when the formula is changed.
/// </summary>
public sealed class QtcMonitor
{
    // Time counted towards an alert is dropped once nothing could be measured for this long.
    private const int EvidenceLifeMs = 30 * 60_000;

    private readonly EcgSettings _settings;
    private readonly AlertTimer _longQtc = new();
    private readonly AlertTimer _rise = new();
    private long _qtSum;
    private long _rrSum;
    private int _learntMs;
    private long _lastMeasuredMs;

    public QtcMonitor(EcgSettings settings)
    {
        _settings = settings;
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
        _qtSum = _rrSum = _learntMs = 0;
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
    internal Alerts Judge(QtWindow window)
    {
        Correct(window);
        return Follow(window);
    }

    /// <summary>The first half of <see cref="Judge"/>: the window's own values.</summary>
    internal void Correct(QtWindow window)
    {
        int qtcMs = Qtc.Correct(_settings.QtcFormula, window.QtMs, window.SmoothedRrMs);
        window.QtcMs = qtcMs;
        window.Level = Qtc.LevelOf(_settings, qtcMs);
        window.QtcRiseMs = Measure.Difference(qtcMs, BaselineQtcMs);
        window.AdjustedQtcMs = qtcMs == Measure.Absent || (window.Notes & QtNotes.WideQrs) == 0
            ? Measure.Absent
            : Qtc.Correct(_settings.QtcFormula, Qtc.WithoutWideQrs(window.QtMs, window.QrsMs), window.SmoothedRrMs);
    }

    /// <summary>The second half of <see cref="Judge"/>: the baseline and the alerts.</summary>
    internal Alerts Follow(QtWindow window)
    {
        if (window.StartMs - _lastMeasuredMs > EvidenceLifeMs)
        {
            RestoreAlerts(ActiveAlerts);
        }

        Alerts changed = window.QtcMs == Measure.Absent ? Alerts.None : Count(window);
        window.Alerts = ActiveAlerts;
        return changed;
    }

    /// <summary>Fills in what became of one of the alerts that <see cref="Judge"/> returned.</summary>
    internal void Describe(Alerts alert, QtWindow window, AlertChange change)
    {
        change.TimeMs = window.StartMs + window.DurationMs;
        change.Alert = alert;
        change.Started = (window.Alerts & alert) != 0;
        change.QtcMs = window.QtcMs;
        change.BaselineQtcMs = BaselineQtcMs;
    }

    private Alerts Count(QtWindow window)
    {
        int durationMs = window.DurationMs;
        _lastMeasuredMs = window.StartMs + durationMs;
        bool longQtcChanged = _longQtc.Add(window.QtcMs - _settings.AlertQtcMs, durationMs, _settings);
        bool riseChanged = false;
        if (window.QtcRiseMs == Measure.Absent)
        {
            Learn(window);
        }
        else
        {
            riseChanged = _rise.Add(window.QtcRiseMs - _settings.AlertRiseMs, durationMs, _settings);
        }

        return (longQtcChanged ? Alerts.LongQtc : Alerts.None) | (riseChanged ? Alerts.QtcRise : Alerts.None);
    }

    private void Learn(QtWindow window)
    {
        _qtSum += (long)window.QtMs * window.DurationMs;
        _rrSum += (long)window.SmoothedRrMs * window.DurationMs;
        _learntMs += window.DurationMs;
        if (_learntMs > 0 && _learntMs >= _settings.BaselineSeconds * 1000)
        {
            int half = _learntMs / 2;
            SetBaseline((int)((_qtSum + half) / _learntMs), (int)((_rrSum + half) / _learntMs));
        }
    }
}
