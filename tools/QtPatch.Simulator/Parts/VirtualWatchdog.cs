using QtPatch.Hal;

namespace QtPatch.Simulator;

internal sealed class VirtualWatchdog(VirtualClock clock) : IWatchdog
{
    private const long LimitNs = 30_000_000_000;

    private long _fedAtNs;

    public bool HasExpired => clock.NowNs - _fedAtNs > LimitNs;

    public void Feed() => _fedAtNs = clock.NowNs;
}
