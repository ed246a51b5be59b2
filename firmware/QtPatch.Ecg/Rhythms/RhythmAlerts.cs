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
    private readonly WideRhythmWatch _wide;
    private readonly RateHistory _history = new();

    // One piece of work can change the two alerts that follow the beats, and a listener may hold both changes.
    private readonly AlertChange _change = new() { QtcMs = Measure.Absent };
    private readonly AlertChange _wideChange = new() { QtcMs = Measure.Absent };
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
        _ventricular = new VentricularWatch(settings, signal, board, _history, pacer);
        _pause = new PauseWatch(settings, signal, board, _ventricular, pacer);
        _wide = new WideRhythmWatch(signal, board, _history, pacer);
        _slowRate = new SlowRateWatch(settings, board);
        _board.SetBuilding(AlertGroups.Rhythm, false);

        // A patch may be put on, or restart, in the middle of a run.
        _history.SuspectExercise(signal.Clock.ShownMs(signal.Index));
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
        _wide.Forget();
        _tally.FollowRhythmAlerts(Active);
        ResumeAt(_signal.Index);
    }

    /// <summary>The signal may be about to break, so what it has shown so far is counted now.</summary>
    public void CatchUp()
    {
        _pacer.Pace();
        _pause.Look();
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
            if (_pause.Judge())
            {
                Report(Alerts.Pause, Measure.Absent, _pause.LengthMs);
            }
        }
        else if (index - _ventricular.DueIndex >= 0 && _ventricular.Judge(_pause.ProvenLeads))
        {
            Report(Alerts.VentricularRhythm, _ventricular.Run.RateBpm, _ventricular.Run.LengthMs);
        }

        _tally.IsFarTooFast = _ventricular.IsFarTooFast;
        _dueIndex = _pause.DueIndex - _ventricular.DueIndex < 0 ? _pause.DueIndex : _ventricular.DueIndex;
        return true;
    }

    /// <summary>Takes each QRS as soon as it has been compared with the templates.</summary>
    public void OnComplex(Complex complex, bool hasShapeChanged)
    {
        _pacer.Pace();
        _pause.Add(complex, hasShapeChanged);
        if (complex.RrMs == Measure.Absent)
        {
            return;
        }

        _pacer.Pace();
        _history.Add(complex, hasShapeChanged);
        if (_wide.Judge(complex))
        {
            Report(Alerts.WideRhythm, _wide.Run.RateBpm, _wide.Run.LengthMs);
        }
    }

    public void OnBeat(Beat beat)
    {
        _listener.OnBeat(beat);
        _pacer.Pace();
        if (_slowRate.Judge(beat))
        {
            Report(Alerts.SlowRate, _slowRate.RateBpm, Measure.Absent);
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

    private void Report(Alerts alert, int rateBpm, int lengthMs)
    {
        _pacer.Pace();
        _tally.FollowRhythmAlerts(Active);
        AlertChange change = alert == Alerts.WideRhythm ? _wideChange : _change;
        change.TimeMs = _signal.Clock.ShownMs(_signal.Index);
        change.Alert = alert;
        change.Started = _board.IsActive(alert);
        change.RateBpm = change.Started ? rateBpm : Measure.Absent;
        change.LengthMs = lengthMs;
        _pacer.Pace();
        _listener.OnAlert(change);
    }
}
