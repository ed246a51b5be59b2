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
    private const int TurnMs = 1000;

    /// <summary>Sleep hides the button, so it is read this often, which is shorter than a press.</summary>
    private const int NapMs = 150;

    private readonly ISystem _system;
    private readonly IButton? _button;
    private readonly PatchSettings _settings;
    private readonly StatusRecord _status;
    private readonly Sampler _sampler;
    private readonly PhoneLink _link;
    private readonly NeedToWatch _isNeeded;
    private long _awakeUntilMs;
    private long _wakeAtMs;

    public IntervalMode(
        Ports ports, PatchSettings settings, StatusRecord status, Sampler sampler, PhoneLink link, NeedToWatch isNeeded)
    {
        _system = ports.System;
        _button = ports.Button;
        _settings = settings;
        _status = status;
        _sampler = sampler;
        _link = link;
        _isNeeded = isNeeded;
    }

    /// <summary>Whether an alert or the wearer needs the patch awake at this time.</summary>
    public delegate bool NeedToWatch(long nowMs);

    /// <summary>Once a second while awake. True if front end and radio are now off.</summary>
    public bool TryFallAsleep(long nowMs)
    {
        bool isInterval = _settings.Mode == PatchMode.Interval;
        _status.LongestSilenceSeconds = isInterval ? LongestSleepSeconds : 0;
        if (!isInterval)
        {
            return false;
        }

        long cycleStartMs = nowMs - (nowMs % CycleMs);
        if (_link.IsAuthenticated || _isNeeded(nowMs))
        {
            _awakeUntilMs = nowMs + GraceMs;
        }

        // A stranger who stays connected gets the grace and no more, or the battery would be theirs to drain.
        if (nowMs < _awakeUntilMs || nowMs - cycleStartMs < StretchMs + (_link.IsConnected ? GraceMs : 0))
        {
            return false;
        }

        // The stretch's last window and its last seconds are judged now, and may be the ones that pass a limit.
        _sampler.Stop();
        if (_isNeeded(nowMs))
        {
            _sampler.Start();
            return false;
        }

        _link.Stop();
        _wakeAtMs = cycleStartMs + CycleMs;
        return true;
    }

    /// <summary>Sleeps for a moment; false once the next stretch has begun.</summary>
    public bool Sleep(long nowMs)
    {
        long leftMs = _wakeAtMs - nowMs;
        if (leftMs > 0 && !_isNeeded(nowMs))
        {
            Nap(leftMs < TurnMs ? (int)leftMs : TurnMs);
            return true;
        }

        // The chain's time is in whole samples and may fall just short of the new cycle.
        _awakeUntilMs = nowMs + GraceMs;
        _link.Start();
        _sampler.Start();
        return false;
    }

    /// <summary>Ends early if the button is down, or was at first.</summary>
    private void Nap(int durationMs)
    {
        if (_button == null)
        {
            _system.Sleep(durationMs);
            return;
        }

        bool wasDown = _button.IsDown;
        do
        {
            _system.Sleep(Ints.Min(durationMs, NapMs));
            durationMs -= NapMs;
        }
        while (durationMs > 0 && !wasDown && !_button.IsDown);
    }
}
