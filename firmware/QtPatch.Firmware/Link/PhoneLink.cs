using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The radio's gatekeeper. The stack lets anyone subscribe, so nothing is sent and nothing obeyed until this very
/// connection has authenticated; and every event is taken before anything is sent, in case the phone has changed.
/// </summary>
internal sealed class PhoneLink
{
    // Between notifications, so fifty a second; and between looks at the radio when there is nothing to send.
    private const int BusyMs = 20;
    private const int IdleMs = 240;

    private const int MostEventsInARow = 8;

    /// <summary>One command often follows another, so the next few looks come sooner.</summary>
    private const int EagerPolls = 5;

    public bool IsConnected;
    public bool IsAuthenticated;

    private readonly IRadio _radio;
    private readonly int _passkey;
    private readonly Recording _recording;
    private readonly Sampler _sampler;
    private readonly Outbox _outbox;
    private readonly PairingGuard _guard;
    private readonly RecordScheduler _records;
    private readonly Transmitter _transmitter;
    private readonly CommandHandler _commands;
    private readonly IPacer _pacer;
    private int _eagerPolls;
    private bool _isServing;

    public PhoneLink(
        IRadio radio,
        int passkey,
        Recording recording,
        Sampler sampler,
        SettingsWriter settingsWriter,
        Outbox outbox,
        IPacer pacer)
    {
        var frames = new FrameWriter();
        _records = new RecordScheduler(frames, recording, sampler, outbox, pacer);
        _pacer = pacer;
        _radio = radio;
        _passkey = passkey;
        _recording = recording;
        _sampler = sampler;
        _outbox = outbox;
        _guard = new PairingGuard(radio);
        _transmitter = new Transmitter(radio, frames, _records, outbox, pacer);
        _commands = new CommandHandler(radio, frames, _records, recording, sampler, settingsWriter, outbox, pacer);
    }

    public void Start()
    {
        _radio.Start(new RadioProfile
        {
            Name = PatchService.AdvertisedName,
            FirmwareVersion = Release.Version,
            Passkey = _passkey,
            ServiceUuid = PatchService.ServiceUuid,
            RecordsUuid = PatchService.RecordsUuid,
            CommandsUuid = PatchService.CommandsUuid,
            VersionUuid = PatchService.VersionUuid,
            Version = PatchService.Version,
        });
        _guard.Apply();
    }

    public void Stop()
    {
        _radio.Stop();
        Reset(isConnected: false);
    }

    /// <summary>
    /// Takes the radio's events, answers a command and sends a notification. Returns the milliseconds until it should
    /// be called again.
    /// </summary>
    /// <param name="canReplaceChain">If not, a command that might do so waits for a later call.</param>
    public int Serve(bool canReplaceChain)
    {
        // A command that stops the chain has it close a window, which would serve the link from within the command.
        if (_isServing)
        {
            return BusyMs;
        }

        _isServing = true;
        bool isBusy = !TakeEvents(canReplaceChain) || (IsAuthenticated && _transmitter.SendNext());
        _isServing = false;
        if (!isBusy && _eagerPolls > 0)
        {
            _eagerPolls--;
            return BusyMs;
        }

        return isBusy ? BusyMs : IdleMs;
    }

    /// <summary>Once a second.</summary>
    public void Tick(long nowMs)
    {
        _guard.Tick(nowMs);
        if (IsAuthenticated)
        {
            int allLeads = (1 << _recording.Settings.Current.Ecg.LeadCount) - 1;
            _transmitter.Tick(hasContact: _recording.Status.LeadsOffMask != allLeads);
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

                _commands.Obey();
                _eagerPolls = EagerPolls;
            }

            _pacer.Pace();
            RadioEvent radioEvent = _radio.Poll();
            if (radioEvent == RadioEvent.None)
            {
                return true;
            }

            Handle(radioEvent);
        }

        return false;
    }

    private void Handle(RadioEvent radioEvent)
    {
        switch (radioEvent)
        {
            case RadioEvent.Command when IsAuthenticated:
                _commands.Receive();
                break;
            case RadioEvent.Authenticated when IsConnected && !IsAuthenticated:
                IsAuthenticated = true;
                _outbox.HeartRate.Clear();
                _outbox.Beat.Withdraw();
                break;
            case RadioEvent.PairingFailed:
                _guard.OnFailure(_sampler.TimeMs);
                Reset(IsConnected);
                break;
            case RadioEvent.Connected or RadioEvent.Disconnected:
                Reset(isConnected: radioEvent == RadioEvent.Connected);
                break;
        }
    }

    private void Reset(bool isConnected)
    {
        IsConnected = isConnected;
        IsAuthenticated = false;
        _transmitter.Reset();
        _commands.Reset();
        _outbox.Waveform.Stop();
    }
}
