using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>What the wearer can do, with the button or with a phone.</summary>
internal sealed class WearerActions
{
    // What follows a symptom must be watched, and a wearer who holds the button may want to use the app.
    private const int AwakeAfterSymptomMs = 5 * 60_000;
    private const int AwakeAfterHoldMs = 60_000;

    private readonly AlertBoard _board;
    private readonly Alarm _alarm;
    private readonly EventFile _events;
    private readonly LoopRecorder _ecgs;

    public WearerActions(AlertBoard board, Alarm alarm, EventFile events, LoopRecorder ecgs)
    {
        _board = board;
        _alarm = alarm;
        _events = events;
        _ecgs = ecgs;
    }

    /// <summary>Counts the presses and holds of the button.</summary>
    public int Presses { get; private set; }

    public long AwakeUntilMs { get; private set; }

    /// <summary>A short press. It quiets nothing: whoever marks a faint must not silence the alarm for it.</summary>
    public void Press(long timeMs)
    {
        Presses++;
        MarkSymptom(Symptom.Other, timeMs, isByButton: true);
        _alarm.AnswerPress();
    }

    /// <summary>A long press. It is no symptom, but the ECG is kept in case it was meant as one.</summary>
    /// <param name="heard">What was sounding when the button went down.</param>
    public void Hold(Alerts heard, long timeMs)
    {
        Presses++;
        StayAwakeUntil(timeMs + AwakeAfterHoldMs);
        _ecgs.Mark(timeMs);
        Quiet(heard, timeMs);
        _alarm.AnswerHold();
    }

    public void MarkSymptom(Symptom symptom, long timeMs, bool isByButton)
    {
        StayAwakeUntil(timeMs + AwakeAfterSymptomMs);
        _ecgs.Mark(timeMs);
        _events.AddSymptom(symptom, timeMs, isByButton);
    }

    /// <summary>Stops the sound for a while. The alerts stay active.</summary>
    public void Quiet(Alerts heard, long timeMs)
    {
        Alerts alerts = heard & _alarm.Sounding;
        if (alerts != Alerts.None)
        {
            _board.Quiet(alerts, timeMs);
            _events.AddNotice(NoticeKind.Quieted, timeMs);
        }
    }

    private void StayAwakeUntil(long timeMs)
    {
        if (timeMs > AwakeUntilMs)
        {
            AwakeUntilMs = timeMs;
        }
    }
}
