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

    public bool IsConnected;
    public bool IsAuthenticated;

    private readonly IRadio _radio;
    private readonly int _passkey;
    private readonly Recording _recording;
    private readonly Outbox _outbox;
    private readonly PairingGuard _guard;
    private readonly Transmitter _transmitter;
    private readonly CommandHandler _commands;

    public PhoneLink(IRadio radio, int passkey, Recording recording, Sampler sampler, Outbox outbox)
    {
        var frames = new FrameWriter();
        var records = new RecordScheduler(frames, recording, outbox);
        _radio = radio;
        _passkey = passkey;
        _recording = recording;
        _outbox = outbox;
        _guard = new PairingGuard(radio);
        _transmitter = new Transmitter(radio, frames, records, outbox);
        _commands = new CommandHandler(radio, frames, records, recording, sampler, outbox);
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
    public int Step(long nowMs)
    {
        RadioEvent radioEvent = _radio.Poll();
        if (radioEvent == RadioEvent.None)
        {
            return IsAuthenticated ? _transmitter.Step(nowMs) : Transmitter.IdleMs;
        }

        Handle(radioEvent, nowMs);
        return 0;
    }

    /// <summary>Once a second.</summary>
    public void Tick(long nowMs)
    {
        _guard.Tick(nowMs);
        if (IsAuthenticated)
        {
            int allLeads = (1 << _recording.Settings.Current.Ecg.LeadCount) - 1;
            _outbox.HeartRate.Offer(hasContact: _recording.Status.LeadsOffMask != allLeads);
        }
    }

    private void Handle(RadioEvent radioEvent, long nowMs)
    {
        switch (radioEvent)
        {
            case RadioEvent.Command when IsAuthenticated:
                _commands.Execute(nowMs);
                break;
            case RadioEvent.Authenticated when IsConnected && !IsAuthenticated:
                IsAuthenticated = true;
                _outbox.HeartRate.Clear();
                _outbox.Beat.Withdraw();
                break;
            case RadioEvent.PairingFailed:
                _guard.OnFailure(nowMs);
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
