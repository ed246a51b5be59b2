using QtPatch.Ecg;

namespace QtPatch.Firmware;

/// <summary>
/// For a front end with a FIFO. The chain paces as often as a chip without one needs, and each look at the clock costs
/// battery, so only every third call is passed on.
/// </summary>
internal sealed class SparsePacer : IPacer
{
    private const int CallsPerPace = 3;

    private readonly IPacer _pacer;
    private int _callsLeft = CallsPerPace;

    public SparsePacer(IPacer pacer) => _pacer = pacer;

    public void Pace()
    {
        if (--_callsLeft == 0)
        {
            _callsLeft = CallsPerPace;
            _pacer.Pace();
        }
    }
}
