using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Keeps front end and chain in step. Every sample period reaches the chain, as a sample or as a skipped one, also
/// while the front end is broken or stopped; so device time never stands still.
/// </summary>
internal sealed class Sampler
{
    /// <summary>Samples have to flow for this long before the state is measuring.</summary>
    private const int SteadyMs = 50;

    public EcgChain Chain;
    public int PeriodUs;

    private readonly IFrontEnd _frontEnd;
    private readonly IClock _clock;
    private readonly Recording _recording;
    private readonly Recorder _recorder;
    private readonly IEcgListener _listener;
    private readonly WaveformStream _waveform;
    private bool _isRunning;
    private long _stoppedAtUs;
    private long _lastSilenceMs;

    /// <param name="listener">Must hand each result to the recorder.</param>
    public Sampler(
        Ports ports,
        Recording recording,
        Recorder recorder,
        IEcgListener listener,
        WaveformStream waveform,
        long startTimeMs)
    {
        _frontEnd = ports.FrontEnd;
        _clock = ports.Clock;
        _recording = recording;
        _recorder = recorder;
        _listener = listener;
        _waveform = waveform;
        _isRunning = true;
        Chain = new EcgChain(Settings, recording.Monitor, listener, startTimeMs);
    }

    public PatchState State => StateAt(TimeMs);

    public long TimeMs => _isRunning ? Chain.TimeMs : Chain.TimeMs + ((_clock.NowUs - _stoppedAtUs) / 1000);

    private EcgSettings Settings => _recording.Settings.Current.Ecg;

    public void Start()
    {
        if (!_isRunning)
        {
            Chain.Skip((int)((_clock.NowUs - _stoppedAtUs) * 1000 / Settings.SamplePeriodNs));
            _waveform.SkipToNow();
        }

        _isRunning = true;
        PeriodUs = Settings.SamplePeriodNs / 1000;
        _lastSilenceMs = Chain.TimeMs;
        _recording.Status.State = PatchState.Starting;
        _recording.Status.Signal = QtStatus.Starting;
        _frontEnd.Start(Settings.LeadCount, Settings.SamplePeriodNs);
        ReadFaults();
    }

    /// <summary>Powers the front end down, and delivers the results that the chain still holds.</summary>
    public void Stop()
    {
        _isRunning = false;
        _stoppedAtUs = _clock.NowUs;
        _frontEnd.Stop();
        EndStretch();
    }

    /// <summary>While stopped: makes a chain for the present settings, which knows nothing of earlier beats.</summary>
    public void ReplaceChain()
    {
        int streamedLead = _waveform.Stop();
        Chain = new EcgChain(Settings, _recording.Monitor, _listener, Chain.TimeMs);
        _recording.AverageTimeMs = Chain.Average.TimeMs;
        if (streamedLead >= 0 && streamedLead < Settings.LeadCount)
        {
            _waveform.Start(Chain, streamedLead);
        }
    }

    public void EndStretch()
    {
        Record();
        Chain.EndStretch();
        do
        {
            Record();
        }
        while (Chain.Work());
    }

    /// <summary>Once a second. Without samples no window comes, so the last one's status must not stand.</summary>
    public void Tick(long nowMs)
    {
        StatusRecord status = _recording.Status;
        status.State = StateAt(nowMs);
        status.Signal = status.State == PatchState.FrontEndFault ? QtStatus.SamplesLost : status.Signal;
    }

    /// <summary>Deals with a read that was out of the ordinary. True if it delivered a sample.</summary>
    public bool Handle(FrontEndEvents events)
    {
        if ((events & FrontEndEvents.Skipped) != 0)
        {
            int skipped = _frontEnd.SkippedSamples;
            bool isLost = (events & FrontEndEvents.Overrun) != 0;
            _recording.Status.LostSamples += isLost ? skipped : 0;
            Chain.Skip(skipped);

            // The chain bridges a single lost sample, so the trace has no gap.
            if (!isLost || skipped > 1)
            {
                _waveform.SkipToNow();
            }
        }

        if ((events & FrontEndEvents.FaultsChanged) != 0)
        {
            ReadFaults();
        }

        if ((events & FrontEndEvents.NoSample) == 0)
        {
            return true;
        }

        _lastSilenceMs = Chain.TimeMs;
        return false;
    }

    private PatchState StateAt(long nowMs) =>
        _recording.Status.FrontEndFault != FrontEndFault.None ? PatchState.FrontEndFault
        : nowMs - _lastSilenceMs < SteadyMs ? PatchState.Starting
        : PatchState.Measuring;

    private void Record()
    {
        while (_recorder.HasWork)
        {
            _recorder.Step(Chain);
        }
    }

    private void ReadFaults()
    {
        StatusRecord status = _recording.Status;
        status.FrontEndFault = _frontEnd.Fault;
        status.LeadsOffMask = _frontEnd.LeadsOffMask;
        status.OverRangeMask = _frontEnd.OverRangeMask;
        Chain.SetLeadFaults(status.LeadsOffMask, status.OverRangeMask);
    }
}
