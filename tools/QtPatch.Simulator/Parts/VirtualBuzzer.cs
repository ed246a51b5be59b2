using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>Remembers each time that it sounded.</summary>
public sealed class VirtualBuzzer(VirtualClock clock) : IBuzzer
{
    private readonly List<(TimeSpan Start, TimeSpan Duration)> _pulses = [];
    private TimeSpan _onSince;

    public bool IsOn { get; private set; }

    /// <summary>Those that have ended, timed like <see cref="VirtualBoard.Elapsed"/>.</summary>
    public IReadOnlyList<(TimeSpan Start, TimeSpan Duration)> Pulses => _pulses;

    public void Set(bool isOn)
    {
        var now = TimeSpan.FromMicroseconds(clock.NowUs);
        if (IsOn && !isOn)
        {
            _pulses.Add((_onSince, now - _onSince));
        }

        _onSince = IsOn ? _onSince : now;
        IsOn = isOn;
    }
}
