namespace QtPatch.Ecg;

/// <summary>
/// Follows the windows' QTc: gives each its level, learns the baseline, and has the rules for the QT alerts applied.
/// The baseline is kept as a QT and an RR, so it holds when the formula is changed.
/// </summary>
public sealed class QtcMonitor
{
    /// <summary>It is kept here because the alerts, like the baseline, outlive a chain.</summary>
    internal readonly AlertBoard Board = new();

    private readonly EcgSettings _settings;
    private readonly QtcRules _rules;
    private readonly BaselineLearner _learner;
    private long _lastWindowEndMs;

    public QtcMonitor(EcgSettings settings)
    {
        _settings = settings;
        _rules = new QtcRules(settings, Board);
        _learner = new BaselineLearner(settings.LeadCount);
        BaselineBeat = new AveragedBeat(settings.LeadCount);
    }

    public int BaselineQtMs { get; private set; } = Measure.Absent;

    public int BaselineRrMs { get; private set; } = Measure.Absent;

    public int BaselineQtcMs => Qtc.Correct(_settings.QtcFormula, BaselineQtMs, BaselineRrMs);

    /// <summary>The averaged beat with which the baseline was last learnt.</summary>
    public AveragedBeat BaselineBeat { get; }

    /// <summary>Those about QT.</summary>
    public Alerts ActiveAlerts => Board.Active & AlertGroups.Qt;

    /// <summary>Whether a limit has been passed, but not yet for long enough.</summary>
    public bool IsAlertBuilding => (Board.Building & AlertGroups.Qt) != 0;

    /// <summary>For a QTc that is known, give it as the QT with an RR of 1000.</summary>
    public void SetBaseline(int qtMs, int rrMs)
    {
        BaselineQtMs = qtMs;
        BaselineRrMs = rrMs;
        _learner.Clear();
        _rules.ForgetRise();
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
        _rules.ForgetAll();
        Board.Restore(AlertGroups.Qt, alerts);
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

        _lastWindowEndMs = window.StartMs + window.DurationMs;
        pacer.Pace();
        Correct(window);
        CorrectRange(window, pacer);
        window.Level = LevelOf(window);
        pacer.Pace();
        Alerts before = Board.Active;
        _rules.JudgeLong(window);
        pacer.Pace();
        _rules.JudgeRise(window, BaselineQtcMs);
        pacer.Pace();
        _rules.JudgeMayBeLong(window, BaselineQtcMs);
        window.Alerts = Board.Active;
        if (window.Status == QtStatus.Measured)
        {
            Board.Confirm();
        }

        pacer.Pace();
        if (BaselineQtMs == Measure.Absent && window.QtcMs != Measure.Absent)
        {
            _learner.Add(window, average, pacer);
            if (_learner.HasLearnt(_settings.BaselineSeconds))
            {
                AdoptLearntBaseline();
            }
        }

        return before ^ Board.Active;
    }

    /// <summary>Fills in what became of one of the alerts that <see cref="Judge"/> returned.</summary>
    internal void Describe(Alerts alert, QtWindow window, AlertChange change)
    {
        change.TimeMs = window.StartMs + window.DurationMs;
        change.Alert = alert;
        change.Started = (window.Alerts & alert) != 0;
        change.QtcMs = alert == Alerts.MayBeLong ? window.QtcEstimateMs : QtcRules.QtcOrBoundOf(window);
        change.BaselineQtcMs = BaselineQtcMs;
    }

    private void Correct(QtWindow window)
    {
        QtcFormula formula = _settings.QtcFormula;
        int rrMs = window.SmoothedRrMs;
        int qtcMs = Qtc.Correct(formula, window.QtMs, rrMs);
        bool isWide = qtcMs != Measure.Absent && (window.Notes & QtNotes.WideQrs) != 0;
        window.QtcMs = qtcMs;
        window.QtcRiseMs = Measure.Difference(qtcMs, BaselineQtcMs);
        window.QtcLessWideQrsMs = isWide ? qtcMs - _rules.QrsExcessMs(window) : Measure.Absent;
        window.AdjustedQtcMs =
            isWide ? Qtc.Correct(formula, Qtc.WithoutWideQrs(window.QtMs, window.QrsMs), rrMs) : Measure.Absent;
    }

    private void CorrectRange(QtWindow window, IPacer pacer)
    {
        QtcFormula formula = _settings.QtcFormula;
        QtRange range = window.Range;
        int rrMs = window.SmoothedRrMs;
        pacer.Pace();
        window.QtcEstimateMs = Qtc.Correct(formula, range.EstimateMs, rrMs);
        window.QtcLikelyMs = Qtc.Correct(formula, range.LikelyMs, rrMs);
        window.MayBeLong = Qtc.Correct(formula, range.PossibleMs, rrMs) >= _settings.AlertQtcMs;
        pacer.Pace();
        window.QtcLowMs = Qtc.Correct(formula, range.LowMs, rrMs);
        window.QtcHighMs = Qtc.Correct(formula, range.HighMs, rrMs);
        window.QtcAtLeastMs = window.QtcMs == Measure.Absent ? window.QtcLowMs : Measure.Absent;
    }

    /// <summary>Only a QTc may reassure, and not if it has a range that reaches the alert's limit.</summary>
    private QtcLevel LevelOf(QtWindow window)
    {
        QtcLevel level = Qtc.LevelOf(_settings, QtcRules.QtcOrBoundOf(window));
        bool mayReassure = window.QtcMs != Measure.Absent
            && (window.QtcEstimateMs == Measure.Absent || QtcRules.IsRangeUnder(window, _settings.AlertQtcMs));
        return mayReassure || level == QtcLevel.Prolonged ? level : QtcLevel.Unknown;
    }

    private void AdoptLearntBaseline()
    {
        BaselineBeat.CopyFrom(_learner.Beat);
        SetBaseline(_learner.QtMs, _learner.RrMs);
    }
}
