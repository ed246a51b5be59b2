namespace QtPatch.Ecg;

/// <summary>
/// The one owner of the alerts' state: which are active, building, unconfirmed and quieted. The rules tell it what they
/// see. Storage stores it, the link reports it, and the buzzer sounds it.
/// </summary>
internal sealed class AlertBoard
{
    // A heart that has not been seen for this long is taken to have lost its patch: soon if somebody has quieted the
    // alert, and else much later, since the wearer may have collapsed. The alert for lost monitoring then speaks.
    private const int TakenOffAfterQuietMs = 10_000;
    private const int TakenOffMs = 30 * 60_000;

    // Only the board sets these. They are fields because the loop reads them often, and a getter is dear.
    public Alerts Active;

    /// <summary>Not active, but with some evidence for them.</summary>
    public Alerts Building;

    /// <summary>Active from before the restart, until a QTc has been measured.</summary>
    public Alerts Unconfirmed;

    // The rules set these: when each could last say for or against, and when there was last a QTc or a bound at all.
    public long RhythmJudgedAtMs;
    public long QtJudgedAtMs;
    public long QtReadAtMs;

    private readonly Quieting[] _quietings;
    private readonly Alerts _awakeUntilEnded;
    private readonly Alerts _awakeUntilQuieted;
    private Alerts _quieted;
    private Alerts _everQuieted;
    private Alerts _takenOff;

    public AlertBoard()
    {
        AlertRow[] rows = AlertTable.NewRows();
        _quietings = new Quieting[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            _quietings[i] = new Quieting(rows[i]);
            _awakeUntilEnded |= rows[i].Awake == Awake.UntilEnded ? rows[i].Alert : Alerts.None;
            _awakeUntilQuieted |= rows[i].Awake == Awake.UntilQuieted ? rows[i].Alert : Alerts.None;
        }
    }

    /// <summary>The alerts that the wearer should be hearing.</summary>
    public Alerts Sounding => Active & ~_quieted & ~_takenOff;

    public bool IsActive(Alerts alert) => (Active & alert) != 0;

    /// <param name="audible">The alerts that the buzzer is there and allowed to sound.</param>
    public bool KeepsAwake(Alerts audible) =>
        ((Building | (Active & ~_takenOff)) & _awakeUntilEnded) != 0
        || ((Building | (Sounding & audible)) & _awakeUntilQuieted) != 0;

    /// <summary>That of the gravest.</summary>
    public Urgency UrgencyOf(Alerts alerts) => alerts == Alerts.None ? Urgency.None : Find(alerts).Row.Urgency;

    /// <summary>
    /// Counts a verdict on an alert's cause towards starting the alert or, while it is active, towards ending it.
    /// Returns whether it has just done either.
    /// </summary>
    public bool Weigh(Alerts alert, Evidence evidence, Verdict verdict, int durationMs, int neededMs, long nowMs)
    {
        bool isActive = IsActive(alert);
        if (evidence.Add(isActive ? Opposite(verdict) : verdict, durationMs, neededMs, nowMs))
        {
            evidence.Clear();
            return Set(alert, !isActive);
        }

        SetBuilding(alert, evidence.Ms > 0);
        return false;
    }

    /// <summary>Returns whether that is a change. A new alert sounds, and an urgent one ends every quiet.</summary>
    public bool Set(Alerts alert, bool isActive)
    {
        if (isActive == IsActive(alert))
        {
            return false;
        }

        Restore(alert, isActive ? alert : Alerts.None);
        if (isActive && UrgencyOf(alert) == Urgency.Urgent)
        {
            _quieted = Alerts.None;
        }

        return true;
    }

    public void SetBuilding(Alerts alert, bool isBuilding) =>
        Building = isBuilding && !IsActive(alert) ? Building | alert : Building & ~alert;

    /// <summary>Takes the value by which the table tells whether an active alert has got worse.</summary>
    public void Follow(Alerts alert, int value)
    {
        if (IsActive(alert) && Find(alert).HasWorsened(value))
        {
            _quieted &= ~alert;
        }
    }

    /// <summary>Begins a group of alerts afresh, with those of them active that are given.</summary>
    public void Restore(Alerts group, Alerts active)
    {
        Active = (Active & ~group) | (active & group);
        Building &= ~group;
        Unconfirmed &= ~group;
        _quieted &= ~group;
        _everQuieted &= ~group;
        _takenOff &= ~group;
    }

    /// <summary>Takes up what was stored, less any alert that only newer firmware knows and could end.</summary>
    public void RestoreAfterRestart(Alerts active)
    {
        foreach (Quieting quieting in _quietings)
        {
            Restore(quieting.Row.Alert, active);
        }

        Unconfirmed = Active;
    }

    public void Confirm() => Unconfirmed = Alerts.None;

    /// <summary>Quiets some alerts for the shortest of their times, so that none hides long behind another.</summary>
    public void Quiet(Alerts alerts, long nowMs)
    {
        long untilMs = nowMs + (Find(alerts).Row.QuietSeconds * 1000);
        foreach (Quieting quieting in _quietings)
        {
            if ((alerts & quieting.Row.Alert) != 0)
            {
                quieting.Begin(untilMs);
            }
        }

        _quieted |= alerts;
        _everQuieted |= alerts;
    }

    /// <summary>About once a second, also in sleep.</summary>
    public void Tick(long nowMs)
    {
        if (Active == Alerts.None)
        {
            return;
        }

        for (int i = 0; _quieted != Alerts.None && i < _quietings.Length; i++)
        {
            if (_quietings[i].HasRunOut(nowMs))
            {
                _quieted &= ~_quietings[i].Row.Alert;
            }
        }

        long unseenMs = nowMs - RhythmJudgedAtMs;
        Alerts givenUp = unseenMs >= TakenOffMs && IsActive(Alerts.NotMeasuring) ? Active : _everQuieted;
        _takenOff = unseenMs >= TakenOffAfterQuietMs ? givenUp & ~AlertGroups.Technical : Alerts.None;
    }

    private static Verdict Opposite(Verdict verdict) => verdict switch
    {
        Verdict.For => Verdict.Against,
        Verdict.Against => Verdict.For,
        _ => Verdict.Unknown,
    };

    /// <summary>The gravest of some alerts, which also has the shortest quiet.</summary>
    private Quieting Find(Alerts alerts)
    {
        int i = 0;
        while ((alerts & _quietings[i].Row.Alert) == 0)
        {
            i++;
        }

        return _quietings[i];
    }
}
