namespace QtPatch.Ecg;

/// <summary>
/// Starts and ends the three rhythm alerts. It stands between the beats and the listener, to time the beats; the
/// other two rules read the traces themselves, so they hold when no QRS can be found. docs/alerts.md has the rules.
/// </summary>
internal sealed class RhythmAlerts : IEcgListener
{
    private readonly SignalPath _signal;
    private readonly WindowTally _tally;
    private readonly IEcgListener _listener;
    private readonly IPacer _pacer;
    private readonly VentricularWatch _ventricular;
    private readonly PauseWatch _pause;
    private readonly SlowRateWatch _slowRate;
    private readonly AlertChange _change = new() { QtcMs = Measure.Absent };
    private int _dueIndex;

    public RhythmAlerts(EcgSettings settings, SignalPath signal, WindowTally tally, IEcgListener listener, IPacer pacer)
    {
        _signal = signal;
        _tally = tally;
        _listener = listener;
        _pacer = pacer;
        _ventricular = new VentricularWatch(settings, signal, pacer);
        _pause = new PauseWatch(settings, signal, pacer);
        _slowRate = new SlowRateWatch(settings);
        StartAfresh();
    }

    public Alerts Active { get; private set; }

    /// <summary>Takes up alerts that another chain started. They end like any other, on evidence.</summary>
    public void Restore(Alerts alerts)
    {
        Active = alerts & AlertGroups.Rhythm;
        WithholdQt();
        StartAfresh();
    }

    /// <summary>Beats may have gone unseen, so what was counted towards a change is dropped.</summary>
    public void StartAfresh()
    {
        _ventricular.StartAfresh();
        _pause.StartAfresh();
        _slowRate.StartAfresh();
        _dueIndex = _signal.Index;
    }

    /// <summary>Applies one rule, if one is due.</summary>
    public bool Work()
    {
        int index = _signal.Index;
        if (index - _dueIndex < 0)
        {
            return false;
        }

        _pacer.Pace();
        if (index - _pause.DueIndex >= 0)
        {
            bool isPaused = _pause.Judge(IsActive(Alerts.Pause), _ventricular.IsLastStretchVentricular);
            Set(Alerts.Pause, isPaused, Measure.Absent);
        }
        else if (index - _ventricular.DueIndex >= 0)
        {
            bool isVentricular = _ventricular.Judge(IsActive(Alerts.VentricularRhythm));
            _pacer.Pace();
            Set(Alerts.VentricularRhythm, isVentricular, _ventricular.RateBpm);
        }

        _dueIndex = _pause.DueIndex - _ventricular.DueIndex < 0 ? _pause.DueIndex : _ventricular.DueIndex;
        return true;
    }

    public void OnBeat(Beat beat)
    {
        _listener.OnBeat(beat);
        _pacer.Pace();
        Set(Alerts.SlowRate, _slowRate.Judge(beat, IsActive(Alerts.SlowRate)), _slowRate.RateBpm);
    }

    public void OnWindow(QtWindow window) => _listener.OnWindow(window);

    public void OnAlert(AlertChange change) => _listener.OnAlert(change);

    private bool IsActive(Alerts alert) => (Active & alert) != 0;

    private void Set(Alerts alert, bool isActive, int rateBpm)
    {
        if (isActive == IsActive(alert))
        {
            return;
        }

        Active ^= alert;
        WithholdQt();
        _change.TimeMs = _signal.Clock.ShownMs(_signal.Index);
        _change.Alert = alert;
        _change.Started = isActive;
        _change.RateBpm = isActive ? rateBpm : Measure.Absent;
        _pacer.Pace();
        _listener.OnAlert(_change);
    }

    private void WithholdQt() => _tally.FollowRhythmAlerts(Active);
}
