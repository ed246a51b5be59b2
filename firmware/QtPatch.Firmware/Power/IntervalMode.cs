using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Measures for two minutes in every fifteen, with front end, radio and processor asleep between. Memory is kept, so
/// the baseline, the backlog and the time go on.
/// </summary>
internal sealed class IntervalMode
{
    private const int CycleMs = 15 * 60_000;
    private const int StretchMs = 2 * 60_000;
    private const int LongestSleepSeconds = (CycleMs - StretchMs) / 1000;

    /// <summary>Time for a phone to come back after a drop, or to finish pairing.</summary>
    private const int GraceMs = 30_000;

    /// <summary>Waking for a turn costs next to nothing, and lets a simulation stop where it likes.</summary>
    private const int NapMs = 1000;

    private readonly ISystem _system;
    private readonly Recording _recording;
    private readonly Sampler _sampler;
    private readonly PhoneLink _link;
    private long _awakeUntilMs;
    private long _wakeAtMs;

    public IntervalMode(ISystem system, Recording recording, Sampler sampler, PhoneLink link)
    {
        _system = system;
        _recording = recording;
        _sampler = sampler;
        _link = link;
    }

    private bool IsAlertInPlay =>
        _recording.Monitor.IsAlertBuilding
        || (_recording.Status.ActiveAlerts & ~AlertGroups.Technical) != Alerts.None
        || _recording.Ecgs.FillingCount != 0;

    /// <summary>Ends the sleep early, for the wearer's press.</summary>
    public void Wake() => _wakeAtMs = _sampler.TimeMs;

    /// <summary>Once a second while awake. True if front end and radio are now off.</summary>
    public bool TryFallAsleep(long nowMs)
    {
        bool isInterval = _recording.Settings.Current.Mode == PatchMode.Interval;
        _recording.Status.LongestSilenceSeconds = isInterval ? LongestSleepSeconds : 0;
        if (!isInterval)
        {
            return false;
        }

        long cycleStartMs = nowMs - (nowMs % CycleMs);
        if (_link.IsAuthenticated || IsAlertInPlay)
        {
            _awakeUntilMs = nowMs + GraceMs;
        }

        // A stranger who stays connected gets the grace and no more, or the battery would be theirs to drain.
        if (nowMs < _awakeUntilMs || nowMs - cycleStartMs < StretchMs + (_link.IsConnected ? GraceMs : 0))
        {
            return false;
        }

        // The stretch's last window comes out now, and may be the one that passes a limit.
        _sampler.Stop();
        if (IsAlertInPlay)
        {
            _sampler.Start();
            return false;
        }

        _link.Stop();
        _wakeAtMs = cycleStartMs + CycleMs;
        return true;
    }

    /// <summary>Sleeps for a moment; false once the next stretch has begun.</summary>
    public bool Sleep()
    {
        long leftMs = _wakeAtMs - _sampler.TimeMs;
        if (leftMs > 0)
        {
            _system.Sleep(leftMs < NapMs ? (int)leftMs : NapMs);
            return true;
        }

        // The chain's time is in whole samples and may fall just short of the new cycle.
        _awakeUntilMs = _wakeAtMs + GraceMs;
        _link.Start();
        _sampler.Start();
        return false;
    }
}
