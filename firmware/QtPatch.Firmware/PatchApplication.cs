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

    /// <summary>Sleep could silence a pulse of the buzzer, so it is waited out in steps of this length.</summary>
    private const int BeepWaitUs = 50_000;

    private readonly SampleRing _ring = new();
    private readonly Pacer _pacer;
    private readonly Recording _recording;
    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly SettingsWriter _settingsWriter;
    private readonly PhoneLink _link;
    private readonly LoadWatch _load;
    private readonly Supervisor _supervisor;
    private readonly WearerWarning _warning;
    private readonly EmptyCellStop _emptyCell;
    private readonly IWatchdog? _watchdog;
    private readonly IClock _clock;
    private readonly IntervalMode _intervalMode;
    private readonly SaverMode _saverMode;

    // The loop's time is the ring's count of sample periods, since the clock is dear to read.
    private int _workAt;
    private int _linkAt;
    private int _tickAt;
    private bool _isIdle;
    private bool _isAsleep;
    private bool _isNapping;

    /// <summary>Restores what is in flash, prints the passkey and the key, and starts front end and radio.</summary>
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
        bool hasRunBefore = PasskeyFile.Exists(ports.Storage);
        int passkey = PasskeyFile.Load(flash, ports.System);
        var keyFile = new KeyFile(flash);
        var gate = new Gate(ports.Radio, ports.Crypto, keyFile, _pacer);
        _link = new PhoneLink(ports.Radio, gate, passkey, _recording, _sampler, _settingsWriter, outbox, _pacer);
        _load = new LoadWatch(_ring, status);
        var battery = new BatteryGauge(ports.Battery, ports.Radio, status, outbox);
        _supervisor = new Supervisor(_recording, _recorder, battery, _pacer);
        _warning = new WearerWarning(ports.Buzzer, ports.Button, _recording, _sampler, _pacer);
        _emptyCell = new EmptyCellStop(ports.System, _recording, _sampler, _link, battery, _warning);
        _watchdog = ports.Watchdog;
        _clock = ports.Clock;
        _intervalMode = new IntervalMode(ports.System, _recording, _sampler, _link);
        _saverMode = new SaverMode(ports, _recording, _link, _warning, options.StartTimeMs);

        // The radio goes first, because a key needs its noise and the backlog takes the heap that is left.
        _link.Start();
        keyFile.Start(ports.Crypto, ports.System);
        Restore(ports.System, options, hasRunBefore);
        _sampler.Start();
        _isIdle = true;
    }

    public PatchState State
    {
        get
        {
            if (_emptyCell.IsAnnounced)
            {
                return PatchState.Stopped;
            }

            return _isAsleep ? PatchState.Asleep : _sampler.State;
        }
    }

    public Alerts ActiveAlerts => _recording.Status.ActiveAlerts;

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
            _isAsleep = Sleep();
            _isIdle = !_isAsleep;
            return;
        }

        // One block at most, so that the link gets its turn however far behind the chain is.
        int now = ring.Head + ring.Skipped;
        if (now - _sampler.BlockAt >= 0)
        {
            _sampler.MeasureBlock();
            if (_recording.Ecgs.FillingCount != 0 && !_sampler.IsBehind)
            {
                _recording.Ecgs.Work();
            }

            _pacer.Pace();
        }

        if (now - _linkAt >= 0)
        {
            DoChores(now);
            _pacer.Pace();
        }

        int blockAt = _sampler.BlockAt;
        _workAt = blockAt - _linkAt < 0 ? blockAt : _linkAt;
        _isIdle = ring.Head + ring.Skipped - blockAt < 0 && !_isAsleep;
        if (_isNapping && _isIdle)
        {
            _saverMode.Sleep();
        }
    }

    /// <summary>For a tool whose recording ends here: delivers the last beat and a short window, at once.</summary>
    public void EndStretch() => _sampler.EndStretch();

    /// <summary>For a tool whose recording begins here: drops the baseline and every alert, with no event.</summary>
    public void ForgetWearer()
    {
        Monitor.Reset();
        Chain.RhythmAlerts = _recording.Status.ActiveAlerts = Alerts.None;
        _recorder.Measuring.StartAt(TimeMs);
    }

    void IEcgListener.OnBeat(Beat beat) => _recorder.OnBeat(beat);

    void IEcgListener.OnWindow(QtWindow window) => _recorder.OnWindow(window);

    void IEcgListener.OnAlert(AlertChange change) => _recorder.OnAlert(change);

    private void Restore(ISystem system, PatchOptions options, bool hasRunBefore)
    {
        var observer = options.Observer as IPatchObserver;
        _recording.Events.Observer = observer;
        int freeBytes = system.MeasureFreeHeapBytes();
        freeBytes -= _recording.Ecgs.Allocate(freeBytes, observer);
        _recording.Restore(options.BacklogBytes > 0 ? options.BacklogBytes : Backlog.SizeFor(freeBytes));
        Chain.RhythmAlerts = ActiveAlerts;
        _recorder.Measuring.StartAt(options.StartTimeMs);
        if (hasRunBefore)
        {
            _recording.Events.AddRestart(system.ResetCause, options.StartTimeMs);
        }
    }

    /// <summary>One nap. Returns whether the patch is still asleep.</summary>
    private bool Sleep()
    {
        _watchdog?.Feed();
        if (_emptyCell.HasStopped)
        {
            return _emptyCell.Sleep();
        }

        if (_warning.ServeAfterSleep())
        {
            _intervalMode.Wake();
        }

        if (!_warning.IsBeeping)
        {
            return _intervalMode.Sleep();
        }

        _clock.WaitUntil(_clock.NowUs + BeepWaitUs);
        return true;
    }

    private void DoChores(int now)
    {
        if (now - _tickAt >= 0)
        {
            _tickAt = now + (TickMs * 1000 / _sampler.PeriodUs);
            Tick();
        }

        int waitMs = _isAsleep ? 0 : Serve(canReplaceChain: true);
        _linkAt = _ring.Head + _ring.Skipped + (waitMs * 1000 / _sampler.PeriodUs);
        _linkAt = _tickAt - _linkAt < 0 ? _tickAt : _linkAt;
    }

    private void ServeLinkBetweenLeads() => Serve(canReplaceChain: false);

    /// <summary>Serves the wearer and the phone. Returns the milliseconds until one of them needs it again.</summary>
    private int Serve(bool canReplaceChain)
    {
        int warningMs = _warning.Serve();
        int linkMs = _link.Serve(canReplaceChain);
        return warningMs < linkMs ? warningMs : linkMs;
    }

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
        _watchdog?.Feed();
        _supervisor.Tick(nowMs);
        _recording.Ecgs.Tick(nowMs);

        _pacer.Pace();
        _link.Tick(nowMs);

        _pacer.Pace();
        _isAsleep = _emptyCell.TryStop(nowMs) || (!_emptyCell.IsAnnounced && _intervalMode.TryFallAsleep(nowMs));
        _isNapping = !_isAsleep && _saverMode.Tick(nowMs);
    }
}
