namespace QtPatch.Ecg;

/// <summary>That a QT was measured, or why not. The numbers are sent and stored, so they never change.</summary>
public enum QtStatus
{
    Measured = 0,

    /// <summary>No averaged beat exists yet.</summary>
    Starting = 1,

    /// <summary>No lead has skin contact.</summary>
    LeadsOff = 2,

    /// <summary>Every lead with contact is beyond the front end's range.</summary>
    OverRange = 3,

    /// <summary>Noise hides the end of the T wave.</summary>
    Noisy = 4,

    /// <summary>Too few like beats to average.</summary>
    TooFewBeats = 5,

    /// <summary>The rhythm left too few usable beats.</summary>
    IrregularRhythm = 6,

    /// <summary>The cycle is too short to hold a whole T wave.</summary>
    RateTooHigh = 7,

    /// <summary>The QRS is too small to trust, or the trace is flat.</summary>
    SmallQrs = 8,

    /// <summary>No T wave stands out.</summary>
    FlatT = 9,

    /// <summary>The next P wave begins before the T wave has ended.</summary>
    TFusedWithP = 10,

    /// <summary>The signal has a gap here.</summary>
    SamplesLost = 11,

    /// <summary>The beat is premature, or unlike the others.</summary>
    Ectopic = 12,

    /// <summary>The next beat came early and may lie on this T wave.</summary>
    BeforePremature = 13,

    /// <summary>The marks give a QT outside 200 to 900 ms.</summary>
    OutOfRange = 14,

    /// <summary>A fast, wide or disorganised rhythm has no QT.</summary>
    VentricularRhythm = 15,

    /// <summary>The heart has paused, and too few beats are left.</summary>
    Pause = 16,

    /// <summary>The T wave's end is too uncertain for a QT, so there is only an estimate.</summary>
    TEndInDoubt = 17,

    /// <summary>The recording, or a stretch of interval mode, ended before this T wave did.</summary>
    SignalEnded = 18,

    /// <summary>The signal beats, but has no QRS: it is a pulse wave, say, or an electrode that moves.</summary>
    NoEcg = 19,

    /// <summary>The signal is clean, but the T wave changes from one beat to the next.</summary>
    ChangingT = 20,

    /// <summary>Only as the reason for an alert: QT is measured, but too seldom or unsteadily for a baseline.</summary>
    NoBaseline = 21,
}
