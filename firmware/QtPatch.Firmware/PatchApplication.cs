using System;
using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The firmware: one loop, of which the board calls <see cref="Turn"/> for ever. It waits for a block of samples, has
/// the chain measure it, and serves the link. The <see cref="Pacer"/> keeps the front end read meanwhile, and nothing
/// waits for the phone.
/// </summary>
public sealed class PatchApplication : IEcgListener
{
    private const int TickMs = 1000;

    private readonly SampleRing _ring = new();
    private readonly Pacer _pacer;
    private readonly Recording _recording;
    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly SettingsWriter _settingsWriter;
    private readonly PhoneLink _link;
    private readonly LoadWatch _load;
    private readonly BatteryGauge _battery;
    private readonly IntervalMode _intervalMode;

    // The loop's time is the ring's count of sample periods, since the clock is dear to read.
    private int _workAt;
    private int _linkAt;
    private int _tickAt;
    private bool _isIdle;
    private bool _isAsleep;

    /// <summary>Restores what is in flash, shows the passkey on the console, and starts front end and radio.</summary>
    /// <exception cref="ArgumentException">The options' settings are not valid.</exception>
    public PatchApplication(Ports ports, PatchOptions options)
    {
        IBlockFrontEnd frontEnd =
            ports.FrontEnd as IBlockFrontEnd ?? new SingleSampleFrontEnd(ports.FrontEnd, ports.Clock);
        _pacer = new Pacer(frontEnd, ports.Clock, ports.System as IRuntime, _ring);

        var status = new StatusRecord { ResetCause = ports.System.ResetCause };
        var flash = new Flash(ports.Storage, ports.System, status, _pacer);
        var settings = new SettingsFile(flash, frontEnd, options.Settings);
        var outbox = new Outbox(_pacer);
        _recording = new Recording(ports.System, flash, settings, status, options.FirstSequence);
        _recorder = new Recorder(_recording, outbox, _pacer, options.Observer);
        _sampler = new Sampler(
            frontEnd,
            ports.Clock,
            _ring,
            _pacer,
            _recording,
            _recorder,
            outbox.Waveform,
            ServeLinkBetweenLeads,
            options.StartTimeMs);
        _settingsWriter = new SettingsWriter(_recording, _sampler, _pacer);
        int passkey = PasskeyFile.Load(flash, ports.System);
        _link = new PhoneLink(ports.Radio, passkey, _recording, _sampler, _settingsWriter, outbox, _pacer);
        _load = new LoadWatch(_ring, status);
        _battery = new BatteryGauge(ports.Battery, ports.Radio, status, outbox);
        _intervalMode = new IntervalMode(ports.System, _recording, _sampler, _link);

        // The radio goes first, because the backlog takes the heap that is left.
        _link.Start();
        _recording.Restore(options.BacklogBytes);
        _sampler.Start();
        _isIdle = true;
    }

    public PatchState State => _isAsleep ? PatchState.Asleep : _sampler.State;

    /// <summary>Device time: that of the next sample, counted from the start.</summary>
    public long TimeMs => _sampler.TimeMs;

    /// <summary>Samples that the loop was too late to read, flash writes included.</summary>
    public int LostSamples => _load.LostSamples;

    /// <summary>A change of leads, rate, mains or T-end method, or an erase, replaces it.</summary>
    public EcgChain Chain => _sampler.Chain;

    public QtcMonitor Monitor => _recording.Monitor;

    /// <summary>
    /// Waits for the next sample unless work is waiting, and does the work that is then due. That is mostly none, but a
    /// window takes an ESP32 about a second. Asleep, a turn takes a second.
    /// </summary>
    public void Turn()
    {
        // Most turns end here, so they read as few fields and make as few calls as they can.
        SampleRing ring = _ring;
        if (_isIdle)
        {
            _pacer.Read();
            if (ring.Head + ring.Skipped - _workAt < 0)
            {
                return;
            }

            _pacer.Pace();
        }

        if (_isAsleep)
        {
            _isAsleep = _intervalMode.Sleep();
            _isIdle = !_isAsleep;
            return;
        }

        // One block at most, so that the link gets its turn however far behind the chain is.
        int now = ring.Head + ring.Skipped;
        if (now - _sampler.BlockAt >= 0)
        {
            _sampler.MeasureBlock();
        }

        if (now - _linkAt >= 0)
        {
            DoChores(now);
        }

        _pacer.Pace();
        int blockAt = _sampler.BlockAt;
        _workAt = blockAt - _linkAt < 0 ? blockAt : _linkAt;
        _isIdle = ring.Head + ring.Skipped - blockAt < 0 && !_isAsleep;
    }

    /// <summary>For a tool whose recording ends here: delivers the last beat and a short window, at once.</summary>
    public void EndStretch() => _sampler.EndStretch();

    void IEcgListener.OnBeat(Beat beat) => _recorder.OnBeat(beat);

    void IEcgListener.OnWindow(QtWindow window) => _recorder.OnWindow(window);

    void IEcgListener.OnAlert(AlertChange change) => _recorder.OnAlert(change);

    private void DoChores(int now)
    {
        if (now - _tickAt >= 0)
        {
            _tickAt = now + (TickMs * 1000 / _sampler.PeriodUs);
            Tick();
        }

        int waitMs = _isAsleep ? 0 : _link.Serve(canReplaceChain: true);
        _linkAt = _ring.Head + _ring.Skipped + (waitMs * 1000 / _sampler.PeriodUs);
        _linkAt = _tickAt - _linkAt < 0 ? _tickAt : _linkAt;
    }

    private void ServeLinkBetweenLeads() => _link.Serve(canReplaceChain: false);

    private void Tick()
    {
        _pacer.Pace();
        _sampler.UpdateStatus();
        if (_load.Tick())
        {
            _settingsWriter.FallBackToSlowestRate();
        }

        _pacer.Pace();
        long nowMs = _sampler.TimeMs;
        _battery.Tick(nowMs);
        _link.Tick(nowMs);
        _isAsleep = _intervalMode.TryFallAsleep(nowMs);
    }
}
