using QtPatch.Ecg;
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
    private readonly Recording _recording;
    private readonly Sampler _sampler;
    private readonly PhoneLink _link;
    private readonly BatteryGauge _battery;
    private readonly WearerWarning _warning;
    private long _stopAtMs;

    public EmptyCellStop(
        ISystem system,
        Recording recording,
        Sampler sampler,
        PhoneLink link,
        BatteryGauge battery,
        WearerWarning warning)
    {
        _system = system;
        _recording = recording;
        _sampler = sampler;
        _link = link;
        _battery = battery;
        _warning = warning;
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
            AddNotice(NoticeKind.Stopping, nowMs);
            _warning.SoundFarewell();
        }

        if (!IsAnnounced)
        {
            return false;
        }

        _recording.Status.State = PatchState.Stopped;
        if (nowMs < _stopAtMs)
        {
            return false;
        }

        _sampler.Stop();
        _link.Stop();
        _warning.Stop();
        _recording.Trend.Save();
        _recording.Ecgs.Finish();
        HasStopped = true;
        return true;
    }

    /// <summary>Sleeps for a moment; false once the cell has been charged and the patch runs again.</summary>
    public bool Sleep()
    {
        long nowMs = _sampler.TimeMs;
        if (!_battery.CanResume(nowMs))
        {
            _system.Sleep(NapMs);
            return true;
        }

        IsAnnounced = HasStopped = false;
        AddNotice(NoticeKind.Resumed, nowMs);
        _link.Start();
        _sampler.Start();
        return false;
    }

    private void AddNotice(NoticeKind kind, long nowMs) =>
        _recording.Events.AddNotice(kind, nowMs, Measure.Absent, _recording.Status.BaselineQtcMs);
}
