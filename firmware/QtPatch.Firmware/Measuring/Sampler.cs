using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Takes what the front end has put in the ring to the chain, a block at a time. Every sample period reaches the chain,
/// as a sample or as a skipped one, also while the front end is broken or stopped; so device time never stands still.
/// </summary>
internal sealed class Sampler
{
    /// <summary>Samples have to flow for this long before the state is measuring.</summary>
    private const int SteadySamples = 10;

    /// <summary>The usual limit for a diagnostic ECG. Undoing so low a corner would only cost battery.</summary>
    private const int HarmlessHighPassMillihertz = 50;

    // Fields, because the loop reads them often and a getter costs three times as much.
    public int PeriodUs;

    /// <summary>The ring's count of periods at which the next block is due.</summary>
    public int BlockAt;

    private readonly IFrontEnd _frontEnd;
    private readonly SampleRing _ring;
    private readonly SampleKeeper _pacer;
    private readonly DeviceClock _clock;
    private readonly EcgSettings _settings;
    private readonly StatusRecord _status;
    private readonly WaveformStream _waveform;
    private readonly ChainMaker _makeChain;
    private EcgChain _chain;
    private int _periodNs;
    private int _samplesWanted = EcgChain.BlockSamples;
    private int _leadsOffMask;
    private int _overRangeMask;

    public Sampler(
        IFrontEnd frontEnd,
        SampleRing ring,
        SampleKeeper pacer,
        DeviceClock clock,
        EcgSettings settings,
        StatusRecord status,
        WaveformStream waveform,
        ChainMaker makeChain)
    {
        _frontEnd = frontEnd;
        _ring = ring;
        _pacer = pacer;
        _clock = clock;
        _settings = settings;
        _status = status;
        _waveform = waveform;
        _makeChain = makeChain;
        _chain = makeChain(clock.NowMs);
    }

    public delegate EcgChain ChainMaker(long startTimeMs);

    public EcgChain Chain => _chain;

    public int LeadCount => _settings.LeadCount;

    public bool HasContact => _status.LeadsOffMask != (1 << _settings.LeadCount) - 1;

    public PatchState State
    {
        get
        {
            if (_frontEnd.Fault != FrontEndFault.None)
            {
                return PatchState.FrontEndFault;
            }

            bool isSteady = _ring.Head - _ring.HeadAtSilence is >= SteadySamples or < 0;
            return isSteady ? PatchState.Measuring : PatchState.Starting;
        }
    }

    /// <summary>Whether more than one further block is waiting for the chain.</summary>
    public bool IsBehind => _ring.Head + _ring.Skipped - BlockAt >= EcgChain.BlockSamples;

    public void Start()
    {
        _periodNs = _settings.SamplePeriodNs;
        PeriodUs = _periodNs / 1000;
        _chain.Skip(_clock.Start(_periodNs));
        _waveform.SkipToNow();
        BlockAt = _ring.Head + _ring.Skipped;
        _status.State = PatchState.Starting;
        _status.Signal = QtStatus.Starting;
        _ring.Reset(_settings.LeadCount);
        _frontEnd.Start(_settings.LeadCount, _periodNs);
        _ring.SetLeadFaults(_frontEnd.LeadsOffMask, _frontEnd.OverRangeMask);
        _pacer.Start(PeriodUs);
    }

    /// <summary>Powers the front end down, and delivers the results that the chain still holds.</summary>
    public void Stop()
    {
        // The last read accounts for the time since the one before, which may have gone to a flash write.
        _pacer.Read();
        _pacer.Stop();
        _frontEnd.Stop();
        _clock.Stop();
        EndStretch();
    }

    /// <summary>While stopped: makes a chain for the present settings, which knows nothing of earlier beats.</summary>
    public void ReplaceChain()
    {
        int streamedLead = _waveform.Stop();
        _leadsOffMask = _overRangeMask = 0;
        _chain = _makeChain(_clock.RoundStopToMs());
        if (streamedLead >= 0 && streamedLead < _settings.LeadCount)
        {
            _waveform.Start(_chain, streamedLead);
        }
    }

    /// <summary>Gives the chain a block's worth of what is waiting, and has it do all the work that follows.</summary>
    public void MeasureBlock()
    {
        SampleRing ring = _ring;
        EcgChain chain = _chain;
        int taken = 0;
        do
        {
            // A notice, or the end of the ring's array, cuts a block in two.
            int count = ring.Take(_samplesWanted, out int at);
            if (count > 0)
            {
                _samplesWanted = chain.Push(ring.Microvolts, at, count);
                taken += count;
            }
            else
            {
                TakeNotice();
            }

            while (chain.Work())
            {
            }

            BlockAt = ring.PeriodsWhenHolding(_samplesWanted);
        }
        while (taken < EcgChain.BlockSamples && HasMoreAfterPace());
    }

    public void EndStretch()
    {
        while (!_ring.IsEmpty)
        {
            MeasureBlock();
            _pacer.Pace();
        }

        _chain.EndStretch();
        while (_chain.Work())
        {
        }
    }

    /// <summary>Once a second.</summary>
    public void UpdateStatus()
    {
        _status.State = State;
        _status.FrontEndFault = _frontEnd.Fault;
        _status.LeadsOffMask = _frontEnd.LeadsOffMask;
        _status.OverRangeMask = _frontEnd.OverRangeMask;
        if (_status.State == PatchState.FrontEndFault)
        {
            // Without samples no window comes, so the last one's status must not stand.
            _status.Signal = QtStatus.SamplesLost;
        }
    }

    private bool HasMoreAfterPace()
    {
        _pacer.Pace();
        return _ring.Head + _ring.Skipped - BlockAt >= 0;
    }

    private void TakeNotice()
    {
        if (!_ring.TakeNotice(out int skippedPeriods, out int leadsOffMask, out int overRangeMask))
        {
            return;
        }

        _pacer.Pace();
        _chain.Skip(skippedPeriods);
        if ((long)skippedPeriods * _periodNs > EcgChain.LongestBridgeNs)
        {
            _waveform.SkipToNow();
        }

        // A front end measures its corner while it starts, and every start ends in a skip.
        if (_frontEnd is IHighPassFrontEnd filtered)
        {
            int millihertz = filtered.HighPassMillihertz;
            _chain.FrontEndHighPassMillihertz = millihertz > HarmlessHighPassMillihertz ? millihertz : 0;
        }

        if (leadsOffMask != _leadsOffMask || overRangeMask != _overRangeMask)
        {
            _pacer.Pace();
            _leadsOffMask = leadsOffMask;
            _overRangeMask = overRangeMask;
            _chain.SetLeadFaults(leadsOffMask, overRangeMask);
        }
    }
}
