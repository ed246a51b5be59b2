namespace QtPatch.Ecg;

/// <summary>
/// Applies the rhythm rules when they are due, and reports what they change. It stands between the beats and the
/// listener, to time the beats; two of the rules read the traces themselves, so they hold when no QRS can be found.
/// </summary>
internal sealed class RhythmAlerts : IEcgListener
{
    private readonly SignalPath _signal;
    private readonly AlertBoard _board;
    private readonly WindowTally _tally;
    private readonly IEcgListener _listener;
    private readonly IPacer _pacer;
    private readonly VentricularWatch _ventricular;
    private readonly PauseWatch _pause;
    private readonly SlowRateWatch _slowRate;
    private readonly AlertChange _change = new() { QtcMs = Measure.Absent };
    private int _dueIndex;

    public RhythmAlerts(
        EcgSettings settings,
        SignalPath signal,
        AlertBoard board,
        WindowTally tally,
        IEcgListener listener,
        IPacer pacer)
    {
        _signal = signal;
        _board = board;
        _tally = tally;
        _listener = listener;
        _pacer = pacer;
        _ventricular = new VentricularWatch(settings, signal, board, pacer);
        _pause = new PauseWatch(settings, signal, board, pacer);
        _slowRate = new SlowRateWatch(settings, board);
        _board.SetBuilding(AlertGroups.Rhythm, false);
        _tally.FollowRhythmAlerts(Active);
        ResumeAt(signal.Index);
    }

    public Alerts Active => _board.Active & AlertGroups.Rhythm;

    /// <summary>Takes up alerts that another chain started. They end like any other, on evidence.</summary>
    public void Restore(Alerts alerts)
    {
        _board.Restore(AlertGroups.Rhythm, alerts);
        _ventricular.Forget();
        _pause.Forget();
        _slowRate.Forget();
        _tally.FollowRhythmAlerts(Active);
        ResumeAt(_signal.Index);
    }

    /// <summary>The signal may be about to break, so what it has shown so far is counted now.</summary>
    public void CatchUp()
    {
        _pacer.Pace();
        _pause.Look(_ventricular.IsLastStripVentricular);
    }

    /// <summary>The signal can be read again from here. What was counted before the break still counts.</summary>
    public void ResumeAt(int index)
    {
        _ventricular.ResumeAt(index);
        ResumeBeatsAt(index);
    }

    /// <summary>Samples are missing that could have held a whole beat.</summary>
    public void NoteGap()
    {
        CatchUp();
        _ventricular.NoteGap();
        ResumeBeatsAt(_signal.Index);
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
            if (_pause.Judge(_ventricular.IsLastStripVentricular))
            {
                Report(Alerts.Pause, Measure.Absent);
            }
        }
        else if (index - _ventricular.DueIndex >= 0 && _ventricular.Judge())
        {
            Report(Alerts.VentricularRhythm, _ventricular.RateBpm);
        }

        _dueIndex = _pause.DueIndex - _ventricular.DueIndex < 0 ? _pause.DueIndex : _ventricular.DueIndex;
        return true;
    }

    public void OnBeat(Beat beat)
    {
        _listener.OnBeat(beat);
        _pacer.Pace();
        if (_slowRate.Judge(beat))
        {
            Report(Alerts.SlowRate, _slowRate.RateBpm);
        }
    }

    public void OnWindow(QtWindow window) => _listener.OnWindow(window);

    public void OnAlert(AlertChange change) => _listener.OnAlert(change);

    private void ResumeBeatsAt(int index)
    {
        _pause.ResumeAt(index);
        _slowRate.NoteBreak();
        _dueIndex = _signal.Index;
    }

    private void Report(Alerts alert, int rateBpm)
    {
        _pacer.Pace();
        _tally.FollowRhythmAlerts(Active);
        _change.TimeMs = _signal.Clock.ShownMs(_signal.Index);
        _change.Alert = alert;
        _change.Started = _board.IsActive(alert);
        _change.RateBpm = _change.Started ? rateBpm : Measure.Absent;
        _pacer.Pace();
        _listener.OnAlert(_change);
    }
}
