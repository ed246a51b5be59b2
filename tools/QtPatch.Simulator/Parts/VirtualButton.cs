using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>Like a pin's interrupt, it misses a press that begins while the processor sleeps.</summary>
public sealed class VirtualButton(VirtualClock clock, Func<bool> isAsleep) : IButton
{
    private static readonly TimeSpan ShortPress = TimeSpan.FromMilliseconds(200);

    private long _upAtUs;
    private bool _hasPress;

    bool IButton.IsDown => clock.NowUs < _upAtUs;

    /// <param name="held">The default is a short press.</param>
    public void Press(TimeSpan? held = null)
    {
        _upAtUs = clock.NowUs + (long)(held ?? ShortPress).TotalMicroseconds;
        _hasPress |= !isAsleep();
    }

    bool IButton.TakePress()
    {
        bool hadPress = _hasPress;
        _hasPress = false;
        return hadPress;
    }
}
