using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>Tells a short press from a hold. The button is dear to read, so it is read only while down.</summary>
internal sealed class ButtonWatch
{
    private const int HoldMs = 2000;

    /// <summary>A press is noticed late, but a hold of the full time must always count.</summary>
    private const int LatenessMs = 500;

    /// <summary>A bouncing contact, or an anxious second press, marks no second symptom.</summary>
    private const int SamePressMs = 2000;

    private const int LookAgainMs = 50;
    private const int NoHurryMs = 1000;

    private readonly IButton? _button;
    private readonly Alarm _alarm;
    private readonly WearerActions _wearer;
    private readonly DeviceClock _clock;
    private Phase _phase;
    private Alerts _heard;
    private long _downAtMs;
    private long _nextSymptomFromMs;

    public ButtonWatch(IButton? button, Alarm alarm, WearerActions wearer, DeviceClock clock)
    {
        _button = button;
        _alarm = alarm;
        _wearer = wearer;
        _clock = clock;
    }

    private enum Phase
    {
        Up,
        Down,

        /// <summary>It has counted as a hold, and counts no more however long somebody lies on it.</summary>
        Held,
    }

    /// <summary>Returns the milliseconds until it should be called again.</summary>
    /// <param name="hasSlept">Sleep hides the moment at which the button goes down, so it is read.</param>
    public int Serve(bool hasSlept)
    {
        if (_button == null)
        {
            return NoHurryMs;
        }

        bool hasGoneDown = _button.TakePress();
        if (_phase == Phase.Up && !hasGoneDown && !(hasSlept && _button.IsDown))
        {
            return NoHurryMs;
        }

        long nowMs = _clock.NowMs;
        if (_phase == Phase.Up || (_phase == Phase.Down && hasGoneDown))
        {
            // Quick presses do not add up to a hold.
            _phase = Phase.Down;
            _downAtMs = nowMs;
            _heard = _alarm.Sounding;
        }

        if (!_button.IsDown)
        {
            Release(nowMs);
        }
        else if (_phase == Phase.Down && nowMs - _downAtMs >= HoldMs - LatenessMs)
        {
            _phase = Phase.Held;
            _wearer.Hold(_heard, nowMs);
        }

        return LookAgainMs;
    }

    private void Release(long nowMs)
    {
        if (_phase == Phase.Down && _downAtMs >= _nextSymptomFromMs)
        {
            _nextSymptomFromMs = nowMs + SamePressMs;
            _wearer.Press(_downAtMs);
        }

        _phase = Phase.Up;
    }
}
