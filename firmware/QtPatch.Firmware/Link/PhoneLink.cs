using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Serves the phone that the <see cref="Gate"/> has let in. Every event is taken before anything is sent, in case the
/// phone has changed.
/// </summary>
internal sealed class PhoneLink
{
    // Fifty notifications a second, in pairs, which share the cost of a turn. An idle link only looks at the radio.
    private const int UsualNotifications = 2;
    private const int BusyMs = 40;
    private const int IdleMs = 240;
    private const int OffMs = 1000;

    // Nothing is sent until all are taken, so this is well over what piles up while a phone repeats a command.
    private const int MostEventsInARow = 48;

    // A loop that is far behind serves the link less often than an idle one. At its usual pace, the phone would
    // give up before it had heard why. A burst takes half of the stack's buffers.
    private const int FewServesASecond = 2;
    private const int BurstNotifications = 6;

    /// <summary>One write often follows another, so the next few looks come sooner.</summary>
    private const int EagerPolls = 3;

    // The stack spends 5 ms on each write before the gate can refuse it, and cannot drop a connection. So a flood ends
    // only with the radio off. The wearer's phone could not have got in meanwhile anyway.
    private const int RefusalsInAFlood = 24;
    private const int OffAfterFloodSeconds = 30;

    private readonly IRadio _radio;
    private readonly Gate _gate;
    private readonly RadioWatch _watch;
    private readonly RadioProfile _profile;
    private readonly Outbox _outbox;
    private readonly SendOrder _records;
    private readonly Transmitter _transmitter;
    private readonly CommandHandler _commands;
    private readonly IPacer _pacer;
    private int _eagerPolls;
    private int _refusals;
    private int _secondsOffLeft;
    private int _servesSinceTick;
    private int _notificationsPerServe = UsualNotifications;
    private bool _isServing;
    private bool _hasHadCommand;

    public PhoneLink(
        IRadio radio,
        Gate gate,
        RadioProfile profile,
        FrameWriter frames,
        SendOrder records,
        CommandHandler commands,
        Outbox outbox,
        IPacer pacer)
    {
        _radio = radio;
        _gate = gate;
        _watch = new RadioWatch(gate, radio);
        _profile = profile;
        _records = records;
        _commands = commands;
        _outbox = outbox;
        _transmitter = new Transmitter(radio, gate, frames, records, outbox, pacer);
        _pacer = pacer;
    }

    /// <summary>Somebody holds the connection, whether or not they have got in.</summary>
    public bool IsConnected => _gate.Visitor != Visitor.Nobody;

    /// <summary>A phone has got in, by the key or the passkey.</summary>
    public bool IsAuthenticated => _gate.IsOpen;

    /// <summary>Also while the radio rests after a flood, since it comes back by itself.</summary>
    public bool IsOn { get; private set; }

    public bool IsStreaming => _outbox.Waveform.IsOn;

    /// <summary>All but the passkey.</summary>
    public static RadioProfile NewProfile(bool offersKeyedLink) => new()
    {
        Name = PatchService.AdvertisedName,
        FirmwareVersion = Release.Version,
        ServiceUuid = PatchService.ServiceUuid,
        RecordsUuid = PatchService.RecordsUuid,
        CommandsUuid = PatchService.CommandsUuid,
        VersionUuid = PatchService.VersionUuid,
        Version = PatchService.Version,
        KeyedRecordsUuid = offersKeyedLink ? PatchService.KeyedRecordsUuid : "",
        KeyedCommandsUuid = offersKeyedLink ? PatchService.KeyedCommandsUuid : "",
    };

    public void Start()
    {
        IsOn = true;
        _secondsOffLeft = 0;
        _radio.Start(_profile);
        _gate.ApplyPairingRule();
    }

    public void Stop()
    {
        IsOn = false;
        _refusals = 0;
        _radio.Stop();
        _gate.Close();
        BeginAfresh();
    }

    /// <summary>
    /// Takes the radio's events, answers commands and sends notifications. Returns the milliseconds until it should be
    /// called again.
    /// </summary>
    /// <param name="canReplaceChain">If not, a command that might do so waits for a later call.</param>
    public int Serve(bool canReplaceChain)
    {
        if (!IsOn || _secondsOffLeft != 0)
        {
            return OffMs;
        }

        // A command that stops the chain has it close a window, which would serve the link from within the command.
        if (_isServing)
        {
            return BusyMs;
        }

        _isServing = true;
        _servesSinceTick++;
        bool isBusy = !TakeEvents(canReplaceChain) || (_gate.IsOpen && Send());
        _isServing = false;
        if (!isBusy && _eagerPolls > 0)
        {
            _eagerPolls--;
            return BusyMs;
        }

        return isBusy ? BusyMs : IdleMs;
    }

    /// <inheritdoc cref="RadioWatch.Hurry"/>
    public void Hurry(long nowMs) => _watch.Hurry(nowMs);

    /// <summary>Whether the phone is catching up, or has asked for something since the last call.</summary>
    public bool TakeSignOfUse()
    {
        bool hasHadCommand = _hasHadCommand;
        _hasHadCommand = false;
        return hasHadCommand || _records.IsCatchingUp;
    }

    /// <summary>Once a second.</summary>
    public void Tick(long nowMs, Alerts activeAlerts, bool hasContact)
    {
        if (!IsOn)
        {
            return;
        }

        if (_secondsOffLeft != 0)
        {
            if (--_secondsOffLeft == 0)
            {
                Start();
            }

            return;
        }

        _notificationsPerServe = _servesSinceTick <= FewServesASecond ? BurstNotifications : UsualNotifications;
        _servesSinceTick = 0;
        _gate.Tick(nowMs);
        if (_watch.NeedsRestart(nowMs, activeAlerts))
        {
            Stop();
            Start();
        }

        if (_gate.IsOpen)
        {
            _transmitter.Tick(hasContact);
        }
    }

    /// <summary>Returns whether all have been taken.</summary>
    private bool TakeEvents(bool canReplaceChain)
    {
        for (int taken = 0; taken < MostEventsInARow; taken++)
        {
            if (_commands.HasCommand)
            {
                if (!canReplaceChain && _commands.MayReplaceChain)
                {
                    return false;
                }

                _hasHadCommand |= !_commands.IsAcknowledgement;
                _commands.Obey();
            }

            _pacer.Pace();
            GateEvent gateEvent = _gate.Poll();
            if (gateEvent == GateEvent.None)
            {
                return true;
            }

            if (gateEvent == GateEvent.Refused)
            {
                NoteRefusal();
                continue;
            }

            _eagerPolls = EagerPolls;
            if (gateEvent == GateEvent.Command)
            {
                _commands.Receive();
            }
            else if (gateEvent == GateEvent.NewVisitor)
            {
                BeginAfresh();
            }
        }

        return false;
    }

    /// <summary>Returns whether more may be waiting.</summary>
    private bool Send()
    {
        bool hasMore = _transmitter.SendNext();
        for (int sent = 1; hasMore && sent < _notificationsPerServe && TakeEvents(canReplaceChain: false); sent++)
        {
            hasMore = _gate.IsOpen && _transmitter.SendNext();
        }

        return hasMore;
    }

    private void NoteRefusal()
    {
        if (++_refusals == RefusalsInAFlood)
        {
            Stop();
            IsOn = true;
            _secondsOffLeft = OffAfterFloodSeconds;
        }
    }

    private void BeginAfresh()
    {
        _pacer.Pace();
        _transmitter.Reset();
        _commands.Reset();
        _outbox.Waveform.Stop();
        _outbox.HeartRate.Clear();
        _outbox.Beat.Withdraw();
    }
}
