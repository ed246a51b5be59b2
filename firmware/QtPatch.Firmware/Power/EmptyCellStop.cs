using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Stops the patch before its cell gives out, and says so first. It then sleeps with its memory kept, so that a charge
/// within some hours brings back all that was waiting for the phone.
/// </summary>
internal sealed class EmptyCellStop
{
    /// <summary>Time for a phone to connect and hear of it.</summary>
    private const int FarewellMs = 30_000;
    private const int NapMs = 1000;

    private readonly ISystem _system;
    private readonly StatusRecord _status;
    private readonly Sampler _sampler;
    private readonly PhoneLink _link;
    private readonly BatteryGauge _battery;
    private readonly Alarm _alarm;
    private readonly WearerFiles _files;
    private readonly LoopRecorder _ecgs;
    private long _stopAtMs;

    public EmptyCellStop(
        ISystem system,
        StatusRecord status,
        Sampler sampler,
        PhoneLink link,
        BatteryGauge battery,
        Alarm alarm,
        WearerFiles files,
        LoopRecorder ecgs)
    {
        _system = system;
        _status = status;
        _sampler = sampler;
        _link = link;
        _battery = battery;
        _alarm = alarm;
        _files = files;
        _ecgs = ecgs;
    }

    public bool IsAnnounced { get; private set; }

    public bool HasStopped { get; private set; }

    /// <summary>Once a second while awake. True if front end, radio and buzzer are now off.</summary>
    public bool TryStop(long nowMs)
    {
        if (!IsAnnounced && _battery.IsEmpty)
        {
            IsAnnounced = true;
            _stopAtMs = nowMs + FarewellMs;
            _files.Events.AddNotice(NoticeKind.Stopping, nowMs);
            _alarm.SoundFarewell();
        }

        if (!IsAnnounced)
        {
            return false;
        }

        _status.State = PatchState.Stopped;
        if (nowMs < _stopAtMs)
        {
            return false;
        }

        _sampler.Stop();
        _link.Stop();
        _alarm.Stop();
        _files.Trend.Save();
        _ecgs.Finish();
        HasStopped = true;
        return true;
    }

    /// <summary>Sleeps for a moment; false once the cell has been charged and the patch runs again.</summary>
    public bool Sleep(long nowMs)
    {
        if (!_battery.CanResume(nowMs))
        {
            _system.Sleep(NapMs);
            return true;
        }

        IsAnnounced = HasStopped = false;
        _files.Events.AddNotice(NoticeKind.Resumed, nowMs);
        _link.Start();
        _sampler.Start();
        return false;
    }
}
