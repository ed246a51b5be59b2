using System;

namespace QtPatch.Ecg;

/// <summary>
/// The signal chain: samples in; beats, windows and alerts out. For each sample call <see cref="Push"/> and then
/// <see cref="Work"/>. Every call does a bounded amount of work, and none allocates.
/// </summary>
public sealed class EcgChain
{
    private const int ShortestPeriodNs = 1_875_000;
    private const int BehindSamples = 1500 / Timebase.PeriodMs;

    internal readonly SampleBuffer Buffer;

    private readonly SampleInput _input;
    private readonly SignalPath _signal;
    private readonly BeatPipeline _pipeline;
    private Job? _job;
    private bool _hasSignalWork;

    /// <param name="monitor">Holds the baseline and the alerts, and may outlive the chain.</param>
    /// <param name="startTimeMs">The time of the first sample.</param>
    public EcgChain(EcgSettings settings, QtcMonitor monitor, IEcgListener listener, long startTimeMs)
    {
        if (settings.LeadCount is < 1 or > EcgSettings.MaxLeadCount)
        {
            throw new ArgumentOutOfRangeException(nameof(settings), "The lead count must be 1, 2 or 3.");
        }

        int periodNs = settings.SamplePeriodNs;
        if (periodNs is < ShortestPeriodNs or > Timebase.PeriodNs || periodNs % RateConverter.TickNs != 0)
        {
            throw new ArgumentOutOfRangeException(nameof(settings), "The rate must be the ADS1293's, 200 to 533 Hz.");
        }

        Average = new AveragedBeat(settings.LeadCount);
        _signal = new SignalPath(settings, startTimeMs);
        Buffer = new SampleBuffer(settings.LeadCount);
        _input = new SampleInput(_signal, Buffer, periodNs);
        _pipeline = new BeatPipeline(settings, _signal, Average, monitor, listener);
    }

    /// <summary>The time of the next sample.</summary>
    public long TimeMs => _input.TimeNs / 1_000_000;

    /// <summary>
    /// The newest averaged beat. It is whole from <see cref="IEcgListener.OnWindow"/> until its time changes.
    /// </summary>
    public AveragedBeat Average { get; }

    /// <summary>
    /// Whether beats have waited so long that the chain needs nearly every slice, or will lose their QT.
    /// </summary>
    public bool IsBehind => _signal.Events.Count != 0 && _signal.Index - _signal.Events.FirstIndex > BehindSamples;

    /// <summary>
    /// The index of the next sample of the filtered traces, at 200 Hz. It wraps, and stands still in a gap.
    /// </summary>
    public int TraceIndex => _signal.Index;

    /// <summary>After <see cref="Skip"/>, the index at which the traces will go on.</summary>
    public int TraceResumeIndex => _signal.AcceptedIndex;

    /// <summary>The next block is half full and the last is not done, so every slice must go to the chain.</summary>
    internal bool IsUrgent => _hasSignalWork && 2 * Buffer.At > Buffer.Samples.Length;

    /// <summary>
    /// A lead's last seconds after the filter: the low 16 bits of its microvolts, in a ring whose length is a power
    /// of two. For reading only.
    /// </summary>
    public short[] TraceOf(int lead) => _signal.Leads[lead].History;

    /// <summary>The time, on the beats' clock, of a sample of the traces since the last gap.</summary>
    public long TraceTimeMs(int index) => _signal.Clock.ShownMs(index);

    /// <summary>Takes one sample: a value for each lead, electrode offset included.</summary>
    public void Push(int[] microvolts)
    {
        _input.Push(microvolts);
        _hasSignalWork = _signal.IsBusy;
    }

    /// <summary>Lets samples pass that were lost or slept through. Up to 15 ms is bridged; more is a gap.</summary>
    public void Skip(int lostSamples)
    {
        if (lostSamples > 0)
        {
            _input.Skip(lostSamples);
            _hasSignalWork = _signal.IsBusy;
        }
    }

    /// <summary>Says which leads have no contact or are over range, a bit for each. Call it on a change.</summary>
    public void SetLeadFaults(int leadsOffMask, int overRangeMask) =>
        _signal.SetLeadFaults(leadsOffMask, overRangeMask, TimeMs);

    /// <summary>
    /// The signal stops here. Call <see cref="Work"/> until it returns false for the last beat and a short window.
    /// What has been learnt about the beats is kept for the next stretch.
    /// </summary>
    public void EndStretch()
    {
        _input.Stop();
        _hasSignalWork = true;
    }

    /// <summary>Does one slice of work. False means that none was waiting, and the slice is the caller's.</summary>
    public bool Work()
    {
        if (_hasSignalWork)
        {
            if (!_signal.Step())
            {
                _hasSignalWork = false;
                _job ??= _pipeline.HasWork ? _pipeline : null;
            }

            return true;
        }

        if (_job == null)
        {
            return false;
        }

        _job = _job.Step();
        return true;
    }
}
