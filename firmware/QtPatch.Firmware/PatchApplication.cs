using System;
using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The firmware: one loop, of which the board calls <see cref="Turn"/> for ever. It waits for a block of samples, has
/// the chain measure it, and serves the link. The <see cref="SampleKeeper"/> reads the front end meanwhile, and
/// nothing waits for the phone.
/// </summary>
public sealed class PatchApplication : IEcgListener
{
    private const int TickMs = 1000;

    /// <summary>Sleep could silence a pulse of the buzzer, so it is waited out in steps of this length.</summary>
    private const int BeepWaitUs = 50_000;

    private readonly SampleRing _ring = new();
    private readonly StatusRecord _status = new();
    private readonly ISystem _system;
    private readonly IClock _boardClock;
    private readonly IWatchdog? _watchdog;
    private readonly SampleKeeper _pacer;
    private readonly IPacer _chainPacer;
    private readonly DeviceClock _clock;
    private readonly EcgSettings _settings;
    private readonly AlertBoard _board;
    private readonly Backlog _backlog;
    private readonly LoopRecorder _ecgs;
    private readonly WearerFiles _files;
    private readonly ResultRouter _router;
    private readonly Sampler _sampler;
    private readonly SettingsWriter _settingsWriter;
    private readonly LoadWatch _load;
    private readonly PhoneLink _link;
    private readonly Alarm _alarm;
    private readonly WearerActions _wearer;
    private readonly ButtonWatch _button;
    private readonly MonitoringWatch _monitoring;
    private readonly Supervisor _supervisor;
    private readonly EmptyCellStop _emptyCell;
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
        long startMs = options.StartTimeMs;
        IBlockFrontEnd frontEnd =
            ports.FrontEnd as IBlockFrontEnd ?? new SingleSampleFrontEnd(ports.FrontEnd, ports.Clock);
        _system = ports.System;
        _boardClock = ports.Clock;
        _watchdog = ports.Watchdog;
        _pacer = new SampleKeeper(frontEnd, ports.Clock, _system as IRuntime, _ring);
        _chainPacer = frontEnd is IFifoFrontEnd ? new SparsePacer(_pacer) : _pacer;
        _clock = new DeviceClock(ports.Clock, _ring, startMs);
        _status.ResetCause = _system.ResetCause;
        _status.RecordingId = _system.NextRandom();

        var flash = new Flash(ports.Storage, _system, _status, _pacer);
        var settingsFile = new SettingsFile(flash, frontEnd, options.Settings);
        PatchSettings settings = settingsFile.Current;
        _settings = settings.Ecg;
        Monitor = new QtcMonitor(_settings);
        _board = Monitor.Board;
        _alarm = new Alarm(ports.Buzzer, _board, settings, _status, _clock);
        if (_system.ResetCause is not (ResetCause.PowerOn or ResetCause.Requested))
        {
            _alarm.SoundRestart(ports.Clock);
        }

        // From the samples to the results.
        var outbox = new Outbox(_pacer);
        _backlog = new Backlog(options.FirstSequence);
        _ecgs = new LoopRecorder(_status, Monitor, _pacer);
        _files = new WearerFiles(flash, settingsFile, Monitor, _backlog, _status, _clock);
        _router = new ResultRouter(_status, _backlog, outbox, _ecgs, _files, _pacer, options.Observer);
        _sampler = new Sampler(frontEnd, _ring, _pacer, _clock, _settings, _status, outbox.Waveform, MakeChain);
        _settingsWriter = new SettingsWriter(settingsFile, _status, _files.Baseline, _sampler, _pacer);
        _load = new LoadWatch(_ring, _status);

        // The wearer, and the technical alerts.
        var battery = new BatteryGauge(ports.Battery, ports.Radio, settings, _status, outbox);
        var restarts = new RestartFile(flash);
        var faults = new FaultWatch(_board, flash, restarts, _files.Baseline, startMs);
        _wearer = new WearerActions(_board, _alarm, _files.Events, _ecgs);
        _button = new ButtonWatch(ports.Button, _alarm, _wearer, _clock);
        _monitoring = new MonitoringWatch(_board, settings, _status, startMs);
        _supervisor = new Supervisor(_board, _monitoring, faults, battery, _router, _pacer);

        // The phone.
        bool hasRunBefore = PasskeyFile.Exists(ports.Storage);
        RadioProfile profile = PhoneLink.NewProfile(offersKeyedLink: ports.Crypto != null);
        profile.Passkey = PasskeyFile.Load(flash, _system, ports.Radio, profile);
        var keyFile = new KeyFile(flash);
        _link = MakeLink(ports.Radio, new Gate(ports.Radio, ports.Crypto, keyFile, _pacer), profile, outbox);

        // The battery.
        _emptyCell = new EmptyCellStop(_system, _status, _sampler, _link, battery, _alarm, _files, _ecgs);
        _intervalMode = new IntervalMode(ports, settings, _status, _sampler, _link, IsNeededAwake);
        _saverMode = new SaverMode(ports, settings, _status, _board, _backlog, _ecgs, _link, _wearer, startMs);

        // The radio goes first, because a key needs its noise and the backlog takes the heap that is left.
        _link.Start();
        keyFile.Start(ports.Crypto, _system);
        Restore(options);
        if (hasRunBefore)
        {
            RecordRestart(restarts, startMs);
        }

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

    public Alerts ActiveAlerts => _board.Active;

    /// <summary>Device time: that of the next sample, counted from the start.</summary>
    public long TimeMs => _clock.NowMs;

    /// <summary>Samples that the loop was too late to read, flash writes included.</summary>
    public int LostSamples => _load.LostSamples;

    /// <summary>A change of leads, rate, mains or T-end method, or an erase, replaces it.</summary>
    public EcgChain Chain => _sampler.Chain;

    public QtcMonitor Monitor { get; }

    /// <summary>
    /// For a tool that has samples at hand: one turn may be given this many, and do as many turns would.
    /// </summary>
    internal int PeriodsUntilWork => _workAt - (_ring.Head + _ring.Skipped);

    /// <summary>
    /// Waits for the next sample unless work is waiting, and does the work that is then due. That is mostly none, but a
    /// window takes an ESP32 about a second. Asleep, a turn takes a second at most.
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
            if (_ecgs.FillingCount != 0 && !_sampler.IsBehind)
            {
                _ecgs.Work();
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

        // An S3's pins float in light sleep, which would cut a beep short.
        if (_isNapping && _isIdle && (_alarm.IsBeeping || _saverMode.TrySleep()))
        {
            ServeWearer(hasSlept: true);
        }
    }

    /// <summary>For a tool whose recording ends here: delivers the last beat and a short window, at once.</summary>
    public void EndStretch() => _sampler.EndStretch();

    /// <summary>For a tool whose recording begins here: drops the baseline and every alert, with no event.</summary>
    public void ForgetWearer()
    {
        _files.ForgetWearer();
        Chain.RhythmAlerts = Alerts.None;
        _monitoring.StartAt(TimeMs);
    }

    void IEcgListener.OnBeat(Beat beat) => _router.OnBeat(beat);

    void IEcgListener.OnWindow(QtWindow window) => _router.OnWindow(window);

    void IEcgListener.OnAlert(AlertChange change) => _router.OnAlert(change);

    private EcgChain MakeChain(long startTimeMs)
    {
        var chain = new EcgChain(_settings, Monitor, _router, startTimeMs, _chainPacer, ServeLinkBetweenLeads);
        _router.Follow(chain);
        return chain;
    }

    private PhoneLink MakeLink(IRadio radio, Gate gate, RadioProfile profile, Outbox outbox)
    {
        var frames = new FrameWriter();
        var records = new SendOrder(frames, _backlog, _ecgs.Store, outbox, _status, _board, _clock, _sampler, _pacer);
        var commands = new CommandHandler(
            gate,
            frames,
            records,
            outbox,
            _backlog,
            _status,
            _clock,
            _sampler,
            _settingsWriter,
            _files,
            _wearer,
            BeginRecording,
            _pacer);
        return new PhoneLink(radio, gate, profile, frames, records, commands, outbox, _pacer);
    }

    private void Restore(PatchOptions options)
    {
        var observer = options.Observer as IPatchObserver;
        _files.Events.Observer = observer;
        int freeBytes = _system.MeasureFreeHeapBytes();
        freeBytes -= _ecgs.Allocate(freeBytes, observer);
        _backlog.Allocate(options.BacklogBytes > 0 ? options.BacklogBytes : Backlog.SizeFor(freeBytes));
        _files.Restore();
        _board.RhythmJudgedAtMs = options.StartTimeMs;
        Alerts active = _board.Active;
        Chain.RhythmAlerts = active;
        _board.RestoreAfterRestart(active);
    }

    private void RecordRestart(RestartFile restarts, long timeMs)
    {
        _files.Events.AddRestart(_system.ResetCause, timeMs);
        if (_system.ResetCause != ResetCause.Requested)
        {
            restarts.Add();
        }
    }

    private void BeginRecording()
    {
        _backlog.Clear();
        _ecgs.Erase(TimeMs);
        _monitoring.StartAt(TimeMs);
        _status.RecordingId = _system.NextRandom();
        _status.LostSamples = 0;
    }

    private bool IsNeededAwake(long nowMs) =>
        _board.KeepsAwake(_alarm.Audible) || nowMs < _wearer.AwakeUntilMs || _ecgs.FillingCount != 0;

    /// <summary>One nap. Returns whether the patch is still asleep.</summary>
    private bool Sleep()
    {
        _watchdog?.Feed();
        if (_emptyCell.HasStopped)
        {
            return _emptyCell.Sleep(TimeMs);
        }

        _board.Tick(TimeMs);
        ServeWearer(hasSlept: true);
        if (!_alarm.IsBeeping)
        {
            return _intervalMode.Sleep(TimeMs);
        }

        _boardClock.WaitUntil(_boardClock.NowUs + BeepWaitUs);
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
        int wearerMs = ServeWearer(hasSlept: false);
        int linkMs = _link.Serve(canReplaceChain);
        return wearerMs < linkMs ? wearerMs : linkMs;
    }

    private int ServeWearer(bool hasSlept)
    {
        int buttonMs = _button.Serve(hasSlept);
        if (buttonMs < TickMs)
        {
            _pacer.Pace();
        }

        int alarmMs = _alarm.Serve();
        return buttonMs < alarmMs ? buttonMs : alarmMs;
    }

    private void Tick()
    {
        _pacer.Pace();
        _clock.MoveOrigin();
        _sampler.UpdateStatus();
        if (_load.Tick())
        {
            _settingsWriter.FallBackToSlowestRate();
        }

        _pacer.Pace();
        long nowMs = _clock.NowMs;
        _watchdog?.Feed();
        _supervisor.Tick(nowMs);
        _ecgs.Tick(nowMs);

        _pacer.Pace();
        _link.Tick(nowMs, _board.Active, _sampler.HasContact);

        _pacer.Pace();
        _isAsleep = _emptyCell.TryStop(nowMs) || (!_emptyCell.IsAnnounced && _intervalMode.TryFallAsleep(nowMs));
        _isNapping = !_isAsleep && _saverMode.Tick(nowMs);
    }
}
