using System;

namespace QtPatch.Ecg;

/// <summary>
/// The signal chain: samples in; beats, windows and alerts out. For each sample call <see cref="Push"/> and then
/// <see cref="Work"/>. Every call does a bounded amount of work, and none allocates.
/// </summary>
public sealed class EcgChain
{
    private const int ShortestPeriodNs = 1_875_000;

    // After a longer gap the window is closed and the next starts afresh.
    private const long LongestGapInWindowNs = 5_000_000_000;

    private readonly int _samplePeriodNs;
    private readonly SampleInput _input;
    private readonly SignalPath _signal;
    private readonly BeatPipeline _pipeline;
    private Slice _slice;
    private long _gapStartMs;

    /// <param name="monitor">Holds the baseline and the alerts, and may outlive the chain.</param>
    /// <param name="startTimeMs">The time of the first sample.</param>
    public EcgChain(EcgSettings settings, QtcMonitor monitor, IEcgListener listener, long startTimeMs)
    {
        if (settings.LeadCount is < 1 or > EcgSettings.MaxLeadCount)
        {
            throw new ArgumentOutOfRangeException(nameof(settings), "The lead count must be 1, 2 or 3.");
        }

        _samplePeriodNs = settings.SamplePeriodNs;
        if (_samplePeriodNs is < ShortestPeriodNs or > Timebase.PeriodNs || _samplePeriodNs % RateConverter.TickNs != 0)
        {
            throw new ArgumentOutOfRangeException(nameof(settings), "The rate must be the ADS1293's, 200 to 533 Hz.");
        }

        Average = new AveragedBeat(settings.LeadCount);
        _input = new SampleInput(settings.LeadCount, _samplePeriodNs, startTimeMs);
        _signal = new SignalPath(settings, _input);
        _pipeline = new BeatPipeline(settings, _input, _signal, Average, monitor, listener);
    }

    private enum Slice
    {
        Idle,
        SpentOnBlock,
        Busy,
    }

    /// <summary>The time of the next sample.</summary>
    public long TimeMs => _input.TimeMs;

    /// <summary>The newest averaged beat. It is whole during <see cref="IEcgListener.OnWindow"/>.</summary>
    public AveragedBeat Average { get; }

    /// <summary>Whether the last <see cref="Push"/> did a slice's worth of work, so that no other fits beside it.</summary>
    public bool IsSliceSpent => _slice == Slice.SpentOnBlock;

    /// <summary>Takes one sample: a value for each lead, electrode offset included.</summary>
    public void Push(int[] microvolts)
    {
        if (_input.Push(microvolts))
        {
            _signal.PushBlock();
            _slice = Slice.SpentOnBlock;
        }
    }

    /// <summary>Lets samples pass that were lost or slept through. Up to 15 ms is bridged; more is a gap.</summary>
    public void Skip(int lostSamples)
    {
        if (lostSamples <= 0 || _input.TryBridge(lostSamples))
        {
            return;
        }

        if (!_input.IsInGap)
        {
            _gapStartMs = _input.TimeMs;
        }

        long gapNs = ((_input.TimeMs - _gapStartMs) * 1_000_000) + ((long)lostSamples * _samplePeriodNs);
        if (gapNs > LongestGapInWindowNs)
        {
            _signal.Break(SignalEvent.Stop);
        }
        else if (!_input.IsInGap)
        {
            _signal.Break(SignalEvent.SamplesLost);
        }

        _input.Jump(lostSamples);
        _slice = Slice.Busy;
    }

    /// <summary>Says which leads have no contact or are over range, a bit for each. Call it on a change.</summary>
    public void SetLeadFaults(int leadsOffMask, int overRangeMask) =>
        _signal.SetLeadFaults(leadsOffMask, overRangeMask);

    /// <summary>
    /// The signal stops here. Call <see cref="Work"/> until it returns false for the last beat and a short window.
    /// What has been learnt about the beats is kept for the next stretch.
    /// </summary>
    public void EndStretch()
    {
        _signal.Break(SignalEvent.Stop);
        _input.Jump(0);
        _slice = Slice.Busy;
    }

    /// <summary>Does one slice of work. False means that none was waiting, and the slice is the caller's.</summary>
    public bool Work()
    {
        if (_slice == Slice.Idle)
        {
            return false;
        }

        if (_slice == Slice.SpentOnBlock)
        {
            _slice = _pipeline.WantsTurn ? Slice.Busy : Slice.Idle;
            return true;
        }

        bool worked = _pipeline.Step();
        _slice = worked ? Slice.Busy : Slice.Idle;
        return worked;
    }
}
