using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>
/// Adds up results as they stream by, each kind in order of time. It keeps a few numbers for each window, and the
/// events. Windows must all be by one formula, as <see cref="QtcRestater"/> makes them.
/// </summary>
/// <param name="settings">Those that are set now.</param>
public sealed class StatisticsBuilder(EcgSettings settings) : IResultListener
{
    private readonly WindowTotals _windows = new();
    private readonly WindowLog _leadIn = new();
    private readonly AlertLog _alerts = new();
    private readonly Dictionary<QtStatus, long> _beatsByStatus = [];
    private readonly Ectopy _ectopy = new();
    private readonly List<Symptom> _symptoms = [];
    private readonly List<Dose> _doses = [];
    private readonly List<Overread> _overreads = [];
    private Period? _seen;
    private double _noSignalSeconds;

    /// <summary>By default, the time of the first result.</summary>
    public long? HistoryStartMs { get; init; }

    /// <summary>By default, the time of the last result.</summary>
    public long? HistoryEndMs { get; init; }

    /// <summary>From where results are added up; by default, all are. Earlier events are only counted.</summary>
    public long PeriodStartMs { get; init; } = long.MinValue;

    public IReadOnlyList<SettingsChange> SettingsChanges { get; init; } = [];

    /// <summary>The baseline at the end. By default it is the one from which the last rise was counted.</summary>
    public Baseline? Baseline { get; set; }

    /// <summary>Whether what starts at this time is added up.</summary>
    public bool Counts(long timeMs) => timeMs >= PeriodStartMs;

    public void OnBeat(Beat beat)
    {
        See(beat.TimeMs, beat.TimeMs);
        if (Counts(beat.TimeMs))
        {
            _beatsByStatus[beat.Status] = _beatsByStatus.GetValueOrDefault(beat.Status) + 1;
            _ectopy.Add(beat);
        }
    }

    public void OnWindow(QtWindow window)
    {
        See(window.StartMs, window.EndMs());
        _alerts.Add(window);
        if (Counts(window.StartMs))
        {
            _windows.Add(window);
        }
        else if (window.EndMs() > PeriodStartMs - Dose.BeforeMs)
        {
            _leadIn.Add(window);
        }
    }

    public void OnAlert(AlertChange change)
    {
        See(change.TimeMs, change.TimeMs);
        _alerts.Add(change);
    }

    public void OnNoSignal(double seconds) => _noSignalSeconds = seconds;

    public void Add(Symptom symptom)
    {
        See(symptom.TimeMs, symptom.TimeMs);
        _symptoms.Add(symptom);
    }

    /// <summary>It may be from before the recording, so it does not lengthen the history.</summary>
    public void Add(Dose dose) => _doses.Add(dose);

    public void Add(Overread overread) => _overreads.Add(overread);

    /// <summary>The figures so far. They hold until more results are added.</summary>
    public Statistics Build()
    {
        long startMs = HistoryStartMs ?? _seen?.FromMs ?? 0;
        var period = new Period(Math.Max(startMs, PeriodStartMs), HistoryEndMs ?? _seen?.ToMs ?? startMs);
        long outsideMs = period.FromMs - startMs;
        ILookup<bool, AlertEpisode> alerts = _alerts.Episodes().ToLookup(alert => Counts(alert.EndMs ?? long.MaxValue));
        var restater = new QtcRestater(settings.QtcFormula, SettingsChanges);
        return new Statistics(settings, period, _windows, _ectopy)
        {
            BeatsByStatus = _beatsByStatus,
            Alerts = [.. alerts[true].Select(Describe)],
            Symptoms = [.. _symptoms.Where(symptom => Counts(symptom.TimeMs))],
            Doses = [.. _doses.Where(dose => Counts(dose.TimeMs)).Select(EffectOf)],
            Overreads = [.. _overreads.Where(overread => Counts(overread.TimeMs))],
            Baseline = Baseline ?? (_windows.BaselineQtcMs is int ms ? new Baseline(ms, BaselineSource.Learnt) : null),
            SettingsChangedMs = SettingsChanges.Max(change => (long?)change.TimeMs),
            NoSignalSeconds = _noSignalSeconds,
            Outside = new Outside(outsideMs, [.. alerts[false]], _symptoms.Count(symptom => !Counts(symptom.TimeMs))),
        };

        AlertEpisode Describe(AlertEpisode alert)
        {
            QtcFormula formula = restater.FormulaAt(alert.StartMs);
            return alert.IsAboutQt
                ? AlertLog.WithQtc(alert, _windows.Log, period, formula == settings.QtcFormula ? null : formula)
                : alert;
        }
    }

    private DoseEffect EffectOf(Dose dose) =>
        new(dose, dose.WindowsBefore(_leadIn).Concat(dose.WindowsBefore(_windows.Log)).MedianQtcMs(),
            dose.PeakAfter(_windows.Log));

    private void See(long fromMs, long toMs) =>
        _seen = new Period(Math.Min(_seen?.FromMs ?? fromMs, fromMs), Math.Max(_seen?.ToMs ?? toMs, toMs));
}
