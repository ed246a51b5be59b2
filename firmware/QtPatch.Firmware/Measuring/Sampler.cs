using System;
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
    private readonly IClock _clock;
    private readonly SampleRing _ring;
    private readonly Pacer _pacer;
    private readonly Recording _recording;
    private readonly Recorder _recorder;
    private readonly WaveformStream _waveform;
    private readonly Action _betweenLeads;
    private EcgChain _chain;
    private int _periodNs;
    private int _samplesWanted = EcgChain.BlockSamples;
    private int _leadsOffMask;
    private int _overRangeMask;

    // The device time at one value of the ring's count of periods. While stopped, the clock counts on from there.
    private long _originNs;
    private int _originPeriods;
    private long _stoppedAtUs;
    private bool _isRunning;

    public Sampler(
        IFrontEnd frontEnd,
        IClock clock,
        SampleRing ring,
        Pacer pacer,
        Recording recording,
        Recorder recorder,
        WaveformStream waveform,
        Action betweenLeads,
        long startTimeMs)
    {
        _frontEnd = frontEnd;
        _clock = clock;
        _ring = ring;
        _pacer = pacer;
        _recording = recording;
        _recorder = recorder;
        _waveform = waveform;
        _betweenLeads = betweenLeads;
        _originNs = startTimeMs * 1_000_000;
        _isRunning = true;
        _chain = MakeChain(startTimeMs);
    }

    public EcgChain Chain => _chain;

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

    /// <summary>Device time at the ring's head. The chain's own time lags it by what waits in the ring.</summary>
    public long TimeMs => _isRunning
        ? HeadNs / 1_000_000
        : (_originNs / 1_000_000) + ((_clock.NowUs - _stoppedAtUs) / 1000);

    /// <summary>Whether more than one further block is waiting for the chain.</summary>
    public bool IsBehind => _ring.Head + _ring.Skipped - BlockAt >= EcgChain.BlockSamples;

    private long HeadNs => _originNs + ((long)(_ring.Head + _ring.Skipped - _originPeriods) * _periodNs);

    private EcgSettings Settings => _recording.Settings.Current.Ecg;

    public void Start()
    {
        _periodNs = Settings.SamplePeriodNs;
        PeriodUs = _periodNs / 1000;
        if (!_isRunning)
        {
            int periods = (int)((_clock.NowUs - _stoppedAtUs) * 1000 / _periodNs);
            _originNs += (long)periods * _periodNs;
            _chain.Skip(periods);
            _waveform.SkipToNow();
        }

        _isRunning = true;
        _originPeriods = BlockAt = _ring.Head + _ring.Skipped;
        _recording.Status.State = PatchState.Starting;
        _recording.Status.Signal = QtStatus.Starting;
        _ring.Reset(Settings.LeadCount);
        _frontEnd.Start(Settings.LeadCount, _periodNs);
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
        _originNs = HeadNs;
        _stoppedAtUs = _clock.NowUs;
        _isRunning = false;
        EndStretch();
    }

    /// <summary>While stopped: makes a chain for the present settings, which knows nothing of earlier beats.</summary>
    public void ReplaceChain()
    {
        int streamedLead = _waveform.Stop();
        long timeMs = _originNs / 1_000_000;
        _originNs = timeMs * 1_000_000;
        _leadsOffMask = _overRangeMask = 0;
        _chain = MakeChain(timeMs);
        if (streamedLead >= 0 && streamedLead < Settings.LeadCount)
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
        // Keeps the count of periods since the origin far from wrapping.
        _originNs = HeadNs;
        _originPeriods = _ring.Head + _ring.Skipped;

        StatusRecord status = _recording.Status;
        status.State = State;
        status.FrontEndFault = _frontEnd.Fault;
        status.LeadsOffMask = _frontEnd.LeadsOffMask;
        status.OverRangeMask = _frontEnd.OverRangeMask;

        // Without samples no window comes, so the last one's status must not stand.
        status.Signal = status.State == PatchState.FrontEndFault ? QtStatus.SamplesLost : status.Signal;
    }

    private bool HasMoreAfterPace()
    {
        _pacer.Pace();
        return _ring.Head + _ring.Skipped - BlockAt >= 0;
    }

    private EcgChain MakeChain(long timeMs)
    {
        var chain = new EcgChain(Settings, _recording.Monitor, _recorder, timeMs, _pacer, _betweenLeads);
        _recorder.Follow(chain);
        return chain;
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
