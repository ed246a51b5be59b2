using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Measures every beat, with the processor asleep while the front end's FIFO fills. The stock runtime cannot sleep with
/// its radio on, so that is off between visits. A visit comes every five minutes, and at once on any event or press.
/// </summary>
internal sealed class SaverMode
{
    private const int NapSeconds = 5 * 60;

    /// <summary>While an alert is active that no phone has stored. Listening always would empty the cell.</summary>
    private const int AlertNapSeconds = 60;

    // How long a visit waits for a phone: as a rule, with something to tell, and for one that is still pairing.
    private const int ListenMs = 15_000;
    private const int NewsListenMs = 120_000;
    private const int PairingMs = 30_000;

    /// <summary>The wearer may have pressed in order to use the app.</summary>
    private const int PressMs = 60_000;

    /// <summary>For a phone to store an event or fetch its ECG. One whose store is full never will.</summary>
    private const int PatienceMs = 30_000;

    /// <summary>Seconds without work that end a visit.</summary>
    private const int IdleSecondsToLeave = 2;

    /// <summary>A shorter sleep would cost more than it saves.</summary>
    private const int ShortestSleepMs = 3;

    private readonly IFifoFrontEnd? _frontEnd;
    private readonly IClock _clock;
    private readonly ISystem _system;
    private readonly PatchSettings _settings;
    private readonly StatusRecord _status;
    private readonly AlertBoard _board;
    private readonly BacklogQueue _events;
    private readonly LoopRecorder _ecgs;
    private readonly PhoneLink _link;
    private readonly WearerActions _wearer;
    private int _seenEvents;
    private int _seenPresses;
    private int _idleSeconds;
    private long _visitAtMs;
    private long _listenUntilMs;
    private long _stayUntilMs;
    private long _patientUntilMs;

    public SaverMode(
        Ports ports,
        PatchSettings settings,
        StatusRecord status,
        AlertBoard board,
        Backlog backlog,
        LoopRecorder ecgs,
        PhoneLink link,
        WearerActions wearer,
        long startTimeMs)
    {
        _frontEnd = ports.FrontEnd as IFifoFrontEnd;
        _clock = ports.Clock;
        _system = ports.System;
        _settings = settings;
        _status = status;
        _board = board;
        _events = backlog.Queues[(int)Series.Events];
        _ecgs = ecgs;
        _link = link;
        _wearer = wearer;
        _listenUntilMs = startTimeMs + NewsListenMs;
    }

    private bool HasUnstoredEvents => _events.Acknowledged != _events.Next;

    private bool IsPhoneBehind => HasUnstoredEvents || _status.WaitingEcgs != 0 || _ecgs.FillingCount != 0;

    /// <summary>Once a second. Returns whether the radio is now off for a nap.</summary>
    public bool Tick(long nowMs)
    {
        if (_settings.Mode != PatchMode.Saver)
        {
            _status.IsAboutToNap = false;
            return false;
        }

        _status.LongestSilenceSeconds = NapSeconds;
        bool hasNews = TakeNews(nowMs);
        if (!_link.IsOn && (hasNews || nowMs >= _visitAtMs))
        {
            ListenUntil(nowMs + ListenMs);
            _link.Start();
        }
        else if (_link.IsOn && IsVisitOver(nowMs))
        {
            bool isAlertUnheard = HasUnstoredEvents && (_board.Active & ~AlertGroups.Technical) != Alerts.None;
            _visitAtMs = nowMs + ((isAlertUnheard ? AlertNapSeconds : NapSeconds) * 1000);
            _listenUntilMs = nowMs;
            _idleSeconds = 0;
            _link.Stop();
        }

        _status.IsAboutToNap = !IsHeld(nowMs);
        return !_link.IsOn;
    }

    /// <summary>With the radio off and no work waiting: sleeps until the FIFO is nearly full, if that pays.</summary>
    public bool TrySleep()
    {
        int leftMs = (int)((_frontEnd!.LatestFillUs - _clock.NowUs) / 1000);
        if (leftMs < ShortestSleepMs)
        {
            return false;
        }

        _system.Sleep(leftMs);
        return true;
    }

    private bool TakeNews(long nowMs)
    {
        bool isPressed = _wearer.Presses != _seenPresses;
        if (!isPressed && _events.Next == _seenEvents)
        {
            return false;
        }

        _seenEvents = _events.Next;
        _seenPresses = _wearer.Presses;
        if (isPressed)
        {
            _stayUntilMs = nowMs + PressMs;
        }

        _patientUntilMs = nowMs + PatienceMs;
        ListenUntil(nowMs + NewsListenMs);
        _link.Hurry(nowMs);
        return true;
    }

    private bool IsVisitOver(long nowMs)
    {
        if (!_link.IsAuthenticated)
        {
            _idleSeconds = 0;
            return nowMs >= _listenUntilMs + (_link.IsConnected ? PairingMs : 0);
        }

        // Should the link drop, the phone gets time to come back.
        ListenUntil(nowMs + ListenMs);
        bool isInUse = _link.TakeSignOfUse();
        if (isInUse)
        {
            _patientUntilMs = nowMs + PatienceMs;
        }

        bool mustStay = isInUse || IsHeld(nowMs) || (IsPhoneBehind && nowMs < _patientUntilMs);
        _idleSeconds = mustStay ? 0 : _idleSeconds + 1;
        return _idleSeconds >= IdleSecondsToLeave;
    }

    /// <summary>By the wearer, or by the last words of a patch whose cell is empty.</summary>
    private bool IsHeld(long nowMs) =>
        _link.IsStreaming || nowMs < _stayUntilMs || _status.State == PatchState.Stopped;

    private void ListenUntil(long timeMs) => _listenUntilMs = timeMs > _listenUntilMs ? timeMs : _listenUntilMs;
}
