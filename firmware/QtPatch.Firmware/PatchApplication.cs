using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The firmware: one cooperative loop, of which the board calls <see cref="Turn"/> for ever. A turn reads a sample,
/// gives it to the chain, and does one bounded slice of other work. Nothing in it waits for the phone.
/// </summary>
public sealed class PatchApplication
{
    /// <summary>A chain that is always busy must not keep an alert from the phone for longer than this.</summary>
    private const int MaxLinkDelayTurns = 6;

    private const int TurnMs = 5;
    private const int TickMs = 1000;

    private readonly int[] _microvolts = new int[EcgSettings.MaxLeadCount];
    private readonly IFrontEnd _frontEnd;
    private readonly Recording _recording;
    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly WaveformStream _waveform;
    private readonly PhoneLink _link;
    private readonly BatteryGauge _battery;
    private readonly IntervalMode _intervalMode;
    private bool _isAsleep;
    private int _turnsUntilLink;
    private long _nextTickMs;

    /// <summary>Restores what is in flash, shows the passkey on the console, and starts front end and radio.</summary>
    /// <exception cref="System.ArgumentException">The options' settings are not valid.</exception>
    public PatchApplication(Ports ports, PatchOptions options)
    {
        var status = new StatusRecord { ResetCause = ports.System.ResetCause };
        var flash = new Flash(ports.Storage, ports.System, status);
        var settings = new SettingsFile(flash, ports.FrontEnd, options.Settings);
        var outbox = new Outbox();
        _frontEnd = ports.FrontEnd;
        _waveform = outbox.Waveform;
        _recording = new Recording(ports.System, flash, settings, status, options.FirstSequence);
        _recorder = new Recorder(_recording, outbox, options.Observer);
        _sampler = new Sampler(ports, _recording, _recorder, _waveform, options.StartTimeMs);
        _link = new PhoneLink(ports.Radio, PasskeyFile.Load(flash, ports.System), _recording, _sampler, outbox);
        _battery = new BatteryGauge(ports.Battery, ports.Radio, status, outbox);
        _intervalMode = new IntervalMode(ports.System, _recording, _sampler, _link);

        // The radio goes first, because the backlog takes the heap that is left.
        _link.Start();
        _recording.Restore(options.BacklogBytes);
        _sampler.Start();
    }

    public PatchState State => _isAsleep ? PatchState.Asleep : _sampler.State;

    /// <summary>Device time: that of the next sample, counted from the start.</summary>
    public long TimeMs => _sampler.TimeMs;

    /// <summary>Samples that the loop was too late to read, flash writes included.</summary>
    public int LostSamples => _recording.Status.LostSamples;

    /// <summary>A change of leads, rate, mains or T-end method, or an erase, replaces it.</summary>
    public EcgChain Chain => _sampler.Chain;

    public QtcMonitor Monitor => _recording.Monitor;

    /// <summary>The latest sample, a value a lead.</summary>
    internal int[] Microvolts => _microvolts;

    /// <summary>Takes one sample period, or a second while asleep.</summary>
    public void Turn()
    {
        if (_isAsleep)
        {
            _isAsleep = _intervalMode.Sleep();
            return;
        }

        // The usual turn makes as few calls as it can: each costs as much as four additions.
        EcgChain chain = _sampler.Chain;
        FrontEndEvents events = _frontEnd.Read(_microvolts);
        if (events == FrontEndEvents.None || _sampler.Handle(events))
        {
            chain.Push(_microvolts);
            if (_waveform.Lead >= 0 && _waveform.Codec.Add(_microvolts[_waveform.Lead]))
            {
                _waveform.Finish();
            }
        }

        int turnsUntilLink = --_turnsUntilLink;
        bool goesBeforeChain = (_recorder.HasWork || turnsUntilLink <= -MaxLinkDelayTurns) && !chain.IsSliceSpent;
        if (goesBeforeChain && _recorder.HasWork)
        {
            _recorder.Step(chain);
        }
        else if (goesBeforeChain || (!chain.Work() && turnsUntilLink <= 0))
        {
            Serve(chain.TimeMs);
        }
    }

    /// <summary>For a tool whose recording ends here: delivers the last beat and a short window, at once.</summary>
    public void EndStretch() => _sampler.EndStretch();

    private void Serve(long nowMs)
    {
        if (nowMs < _nextTickMs)
        {
            _turnsUntilLink = _link.Step(nowMs) / TurnMs;
            return;
        }

        _nextTickMs = nowMs + TickMs;
        _turnsUntilLink = 0;
        _sampler.Tick();
        _battery.Tick(nowMs);
        _link.Tick(nowMs);
        _isAsleep = _intervalMode.TryFallAsleep(nowMs);
    }
}
