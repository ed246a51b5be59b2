using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The radio's gatekeeper. The stack lets anyone subscribe, so nothing is sent and nothing obeyed until this very
/// connection has authenticated; and every event is taken before anything is sent, in case the phone has changed.
/// </summary>
internal sealed class PhoneLink
{
    public const string FirmwareVersion = "0.1.0";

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
    private int _eagerPolls;

    public PhoneLink(IRadio radio, int passkey, Recording recording, Sampler sampler, Outbox outbox)
    {
        var frames = new FrameWriter();
        _records = new RecordScheduler(frames, recording, sampler, outbox);
        _radio = radio;
        _passkey = passkey;
        _recording = recording;
        _sampler = sampler;
        _outbox = outbox;
        _guard = new PairingGuard(radio);
        _transmitter = new Transmitter(radio, recording.Scratch, frames, _records, sampler, outbox);
        _commands = new CommandHandler(radio, frames, _records, recording, sampler, outbox);
    }

    public void Start()
    {
        _radio.Start(new RadioProfile
        {
            Name = PatchService.AdvertisedName,
            FirmwareVersion = FirmwareVersion,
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

    /// <summary>Does one slice of work, and returns the milliseconds until the next is wanted.</summary>
    public int Step()
    {
        if (_records.Unfinished != 0)
        {
            _records.Finish();
            return Transmitter.QueueMs;
        }

        if (_commands.HasCommand)
        {
            _commands.Step();
            _eagerPolls = EagerPolls;
            return Transmitter.QueueMs;
        }

        RadioEvent radioEvent = _radio.Poll();
        if (radioEvent != RadioEvent.None)
        {
            Handle(radioEvent);
            return Transmitter.QueueMs;
        }

        int waitMs = IsAuthenticated ? _transmitter.Step() : Transmitter.IdleMs;
        if (waitMs == Transmitter.IdleMs && _eagerPolls > 0)
        {
            _eagerPolls--;
            return Transmitter.PaceMs;
        }

        return waitMs;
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
                _outbox.HasStandardValue = _outbox.IsBatteryDue;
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
