using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>
/// Plays a pattern on the buzzer: milliseconds on and off in turn. A step is timed from when it really began, so a
/// busy loop can stretch a pattern but never drop a pulse.
/// </summary>
internal sealed class Sounder
{
    private readonly IBuzzer? _buzzer;
    private int _step;
    private long _stepEndsMs;

    public Sounder(IBuzzer? buzzer) => _buzzer = buzzer;

    /// <summary>Null once it has been played to its end.</summary>
    public int[]? Pattern { get; private set; }

    public bool IsOn => Pattern != null && _step % 2 == 0;

    public void Play(int[] pattern, long nowMs)
    {
        Pattern = pattern;
        BeginStep(0, nowMs);
    }

    public void Stop()
    {
        Pattern = null;
        _buzzer?.Set(false);
    }

    /// <summary>While a pattern plays. Returns the milliseconds until its next step.</summary>
    public int Serve(long nowMs)
    {
        if (nowMs < _stepEndsMs)
        {
            return (int)(_stepEndsMs - nowMs);
        }

        if (_step + 1 == Pattern!.Length)
        {
            Stop();
            return 0;
        }

        BeginStep(_step + 1, nowMs);
        return Pattern[_step];
    }

    private void BeginStep(int step, long nowMs)
    {
        _step = step;
        _stepEndsMs = nowMs + Pattern![step];
        _buzzer?.Set(step % 2 == 0);
    }
}
