using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>
/// Moves each sample into the ring before the front end overwrites it, and gives the runtime its turns. It touches
/// nothing else, so it is safe to call anywhere. All long work must: see docs/performance.md.
/// </summary>
/// <remarks>This is the hot path, so the two methods repeat a few lines where they could share a call.</remarks>
internal sealed class Pacer : IPacer
{
    private const long Never = long.MaxValue;

    // If this turn must wait for one more sample, it still comes before the runtime's 20 ms are up.
    private const int YieldEveryUs = 9000;

    // In percent of a sample period. A sample that is due soon is waited for, since the next stretch of work may be a
    // long one. A read that starts later than the other two leaves no room for the runtime's turn, or for any work.
    private const int SoonPercent = 40;
    private const int TooLateToYieldPercent = -5;
    private const int TooLateToWorkPercent = 25;

    private readonly IBlockFrontEnd _frontEnd;
    private readonly IClock _clock;
    private readonly IRuntime? _runtime;
    private readonly SampleRing _ring;
    private int _soonUs;

    // A front end that is next due later than this has a FIFO, and a late read of it does no harm.
    private int _nearUs;

    // Both count from _readFromUs.
    private int _tooLateToYieldUs;
    private int _tooLateToWorkUs;
    private long _readFromUs = Never;
    private long _yieldAtUs;

    public Pacer(IBlockFrontEnd frontEnd, IClock clock, IRuntime? runtime, SampleRing ring)
    {
        _frontEnd = frontEnd;
        _clock = clock;
        _runtime = runtime;
        _ring = ring;
    }

    public void Start(int periodUs)
    {
        _soonUs = periodUs * SoonPercent / 100;
        _nearUs = 2 * periodUs;
        _tooLateToYieldUs = periodUs * (SoonPercent + TooLateToYieldPercent) / 100;
        _tooLateToWorkUs = periodUs * (SoonPercent + TooLateToWorkPercent) / 100;
        _readFromUs = _clock.NowUs + periodUs - _soonUs;
        _yieldAtUs = _runtime == null ? Never : long.MinValue;
    }

    public void Stop() => _readFromUs = Never;

    public void Pace()
    {
        long pastUs = _clock.NowUs - _readFromUs;
        if (pastUs < 0)
        {
            return;
        }

        // The read after a late one is on time. There is no third, so that work goes on however slow the board.
        long dueUs = _frontEnd.Fill(_ring);
        if (pastUs > _tooLateToYieldUs
            && (dueUs >= _yieldAtUs || pastUs > _tooLateToWorkUs)
            && dueUs - (_readFromUs + pastUs) < _nearUs)
        {
            dueUs = _frontEnd.Fill(_ring);
        }

        if (dueUs >= _yieldAtUs)
        {
            _yieldAtUs = dueUs + YieldEveryUs;
            _runtime!.Yield();
            if (_clock.NowUs > dueUs - _soonUs)
            {
                dueUs = _frontEnd.Fill(_ring);
                dueUs = dueUs - _clock.NowUs < _nearUs ? _frontEnd.Fill(_ring) : dueUs;
            }
        }

        _readFromUs = dueUs - _soonUs;
    }

    /// <summary>Waits for the next samples without a look at the clock. Pace between this and any work.</summary>
    public void Read()
    {
        long dueUs = _frontEnd.Fill(_ring);
        _readFromUs = dueUs - _soonUs;
        if (dueUs >= _yieldAtUs)
        {
            _yieldAtUs = dueUs + YieldEveryUs;
            _runtime!.Yield();
        }
    }
}
