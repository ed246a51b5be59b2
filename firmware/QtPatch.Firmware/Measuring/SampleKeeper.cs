using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>
/// Moves each sample into the ring before the front end overwrites it, and gives the runtime its turns. It touches
/// nothing else, so it is safe to call anywhere. All long work must: see docs/performance.md.
/// </summary>
/// <remarks>This is the hot path, so the two methods repeat a few lines where they could share a call.</remarks>
internal sealed class SampleKeeper : IPacer
{
    private const long Never = long.MaxValue;

    // If this turn must wait for one more sample, it still comes before the runtime's 20 ms are up.
    private const long YieldEveryUs = 9000;

    // In percent of a sample period. A sample that is due soon is waited for, since the next stretch of work may be a
    // long one. A read that starts later than the other two leaves no room for the runtime's turn, or for any work.
    private const int SoonPercent = 40;
    private const int TooLateToYieldPercent = -5;
    private const int TooLateToWorkPercent = 25;

    // A board that fails to catch up so often in a row would do little but read, and one whose ring is overrun would
    // read in vain. It lets samples go for a while, so that the link is served and the status can say what is wrong.
    private const int FailuresBeforeRest = 2;
    private const int RestUs = 200_000;

    private readonly IBlockFrontEnd _frontEnd;
    private readonly IClock _clock;
    private readonly IRuntime? _runtime;
    private readonly SampleRing _ring;

    // With a FIFO, a late read does no harm.
    private readonly bool _hasFifo;

    // As wide as the clock, which saves a conversion at each use. The second and third count from _readFromUs.
    private long _soonUs;
    private long _tooLateToYieldUs;
    private long _tooLateToWorkUs;
    private long _readFromUs = Never;
    private long _yieldAtUs;
    private int _failuresInARow;

    public SampleKeeper(IBlockFrontEnd frontEnd, IClock clock, IRuntime? runtime, SampleRing ring)
    {
        _frontEnd = frontEnd;
        _clock = clock;
        _runtime = runtime;
        _ring = ring;
        _hasFifo = frontEnd is IFifoFrontEnd;
    }

    public void Start(int periodUs)
    {
        _soonUs = periodUs * SoonPercent / 100;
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

        long dueUs = _frontEnd.Fill(_ring);
        if (pastUs > _tooLateToYieldUs && !_hasFifo)
        {
            if (pastUs > _tooLateToWorkUs)
            {
                dueUs = CatchUp();
            }
            else if (dueUs >= _yieldAtUs)
            {
                dueUs = _frontEnd.Fill(_ring);
            }
        }

        if (dueUs >= _yieldAtUs)
        {
            _yieldAtUs = dueUs + YieldEveryUs;
            _runtime!.Yield();
            pastUs = _clock.NowUs + _soonUs - dueUs;
            if (pastUs > 0 && !_hasFifo)
            {
                dueUs = _frontEnd.Fill(_ring);
                dueUs = pastUs > _soonUs ? CatchUp() : dueUs;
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

    /// <summary>The read after a late one, which should be on time. Returns when to read next.</summary>
    private long CatchUp()
    {
        int lostBefore = _ring.LostSamples;
        long dueUs = _frontEnd.Fill(_ring);
        _failuresInARow = _ring.LostSamples == lostBefore ? 0 : _failuresInARow + 1;
        return _failuresInARow >= FailuresBeforeRest || _ring.IsOverrun ? dueUs + RestUs : dueUs;
    }
}
