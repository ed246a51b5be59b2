using System;
using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The firmware: one cooperative loop, of which the board calls <see cref="Turn"/> for ever. A turn reads a sample,
/// gives it to the chain, and does one bounded slice of work. That slice is the chain's, unless a result has to be
/// recorded or the link's time has come. Nothing waits for the phone.
/// </summary>
public sealed class PatchApplication : IEcgListener
{
    private const int TickMs = 1000;

    private readonly int[] _microvolts = new int[EcgSettings.MaxLeadCount];
    private readonly IFrontEnd _frontEnd;
    private readonly IEcgListener? _observer;
    private readonly Recording _recording;
    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly PhoneLink _link;
    private readonly BatteryGauge _battery;
    private readonly IntervalMode _intervalMode;

    /// <summary>The sampler's, one field nearer; null while asleep.</summary>
    private EcgChain? _chain;

    // Reading the time costs as much as the rest of a turn, so the loop counts instead.
    private int _turnsUntilChores;
    private int _msUntilTick;

    /// <summary>Restores what is in flash, shows the passkey on the console, and starts front end and radio.</summary>
    /// <exception cref="ArgumentException">The options' settings are not valid.</exception>
    public PatchApplication(Ports ports, PatchOptions options)
    {
        var status = new StatusRecord { ResetCause = ports.System.ResetCause };
        var flash = new Flash(ports.Storage, ports.System, status);
        var settings = new SettingsFile(flash, ports.FrontEnd, options.Settings);
        var outbox = new Outbox();
        _frontEnd = ports.FrontEnd;
        _observer = options.Observer;
        _recording = new Recording(ports.System, flash, settings, status, options.FirstSequence);
        _recorder = new Recorder(_recording, outbox);
        _sampler = new Sampler(ports, _recording, _recorder, this, outbox.Waveform, options.StartTimeMs);
        _link = new PhoneLink(ports.Radio, PasskeyFile.Load(flash, ports.System), _recording, _sampler, outbox);
        _battery = new BatteryGauge(ports.Battery, ports.Radio, status, outbox);
        _intervalMode = new IntervalMode(ports.System, _recording, _sampler, _link);

        // The radio goes first, because the backlog takes the heap that is left.
        _link.Start();
        _recording.Restore(options.BacklogBytes);
        _sampler.Start();
        _chain = _sampler.Chain;
    }

    public PatchState State => _chain == null ? PatchState.Asleep : _sampler.State;

    /// <summary>Device time: that of the next sample, counted from the start.</summary>
    public long TimeMs => _sampler.TimeMs;

    /// <summary>Samples that the loop was too late to read, flash writes included.</summary>
    public int LostSamples => _recording.Status.LostSamples;

    /// <summary>A change of leads, rate, mains or T-end method, or an erase, replaces it.</summary>
    public EcgChain Chain => _sampler.Chain;

    public QtcMonitor Monitor => _recording.Monitor;

    /// <summary>Takes one sample period, or a second while asleep.</summary>
    public void Turn()
    {
        // The usual turn reads as few fields and makes as few calls as it can.
        EcgChain? chain = _chain;
        if (chain == null)
        {
            _chain = _intervalMode.Sleep() ? null : _sampler.Chain;
            return;
        }

        SampleBuffer buffer = chain.Buffer;
        int at = buffer.At;
        FrontEndEvents events = _frontEnd.Read(buffer.Samples, at);
        if (events == FrontEndEvents.None && at < buffer.PlainLimit)
        {
            buffer.At = at + buffer.LeadCount;
        }
        else if (Deliver(chain, events))
        {
            _turnsUntilChores--;
            return;
        }

        if (--_turnsUntilChores > 0 || chain.IsUrgent)
        {
            chain.Work();
        }
        else
        {
            DoChore();
        }
    }

    /// <summary>For a tool whose recording ends here: delivers the last beat and a short window, at once.</summary>
    public void EndStretch() => _sampler.EndStretch();

    void IEcgListener.OnBeat(Beat beat)
    {
        _recorder.Beat = beat;
        _turnsUntilChores = 0;
        _observer?.OnBeat(beat);
    }

    void IEcgListener.OnWindow(QtWindow window)
    {
        _recorder.Window = window;
        _turnsUntilChores = 0;
        _observer?.OnWindow(window);
    }

    void IEcgListener.OnAlert(AlertChange change)
    {
        _recorder.Alert = change;
        _turnsUntilChores = 0;
        _observer?.OnAlert(change);
    }

    /// <summary>Gives the chain a sample the long way. True if that, or a late read, has used up the turn.</summary>
    private bool Deliver(EcgChain chain, FrontEndEvents events)
    {
        SampleBuffer buffer = chain.Buffer;
        Array.Copy(buffer.Samples, buffer.At, _microvolts, 0, buffer.LeadCount);
        bool isUsual = events == FrontEndEvents.None;
        if (!isUsual && !_sampler.Handle(events))
        {
            return false;
        }

        int at = buffer.At;
        chain.Push(_microvolts);
        return !isUsual || buffer.At < at;
    }

    private void DoChore()
    {
        Sampler sampler = _sampler;
        int waitMs;
        if (_recorder.HasWork)
        {
            waitMs = _recorder.Step(sampler.Chain) ? 0 : Transmitter.QueueMs;
        }
        else if (_msUntilTick > 0)
        {
            waitMs = _link.Step();

            // A command may have replaced it.
            _chain = sampler.Chain;
        }
        else
        {
            Tick();
            waitMs = Transmitter.QueueMs;
        }

        _msUntilTick -= waitMs;
        _turnsUntilChores = waitMs * 1000 / sampler.PeriodUs;
    }

    private void Tick()
    {
        long nowMs = _sampler.TimeMs;
        _msUntilTick = TickMs;
        _sampler.Tick(nowMs);
        _battery.Tick(nowMs);
        _link.Tick(nowMs);
        _chain = _intervalMode.TryFallAsleep(nowMs) ? null : _chain;
    }
}
