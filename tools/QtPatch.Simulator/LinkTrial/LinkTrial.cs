using QtPatch.Client;
using QtPatch.Firmware;

namespace QtPatch.Simulator;

/// <summary>Wears a virtual patch beside a phone, and checks what the phone stores against what was measured.</summary>
internal sealed class LinkTrial
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    /// <summary>A patch that has slept through the end of the trial, or holds days of beats, needs this long.</summary>
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromHours(3);

    /// <summary>How long starting the Bluetooth stack stalls the loop. A guess: no board has been timed.</summary>
    internal static readonly TimeSpan RadioStartTime = TimeSpan.FromMilliseconds(300);

    private readonly VirtualBoard _board;
    private readonly VirtualPhone _phone;
    private readonly Ledger _ledger = new();
    private readonly Dictionary<uint, TimeSpan> _alertsUnderWay = [];
    private readonly LinkFaults? _faults;
    private readonly TimeSpan _duration;
    private readonly bool _isKeyed;
    private PatchClient _client;
    private Task _staying = Task.CompletedTask;
    private string? _checkpoint;
    private int _disconnects;
    private int _lostOutsideFlash;
    private int _lostToRadio;
    private double? _slowestAlertSeconds;
    private bool _followsStall;
    private bool _followsRestart;

    /// <param name="isKeyed">If not, the phone pairs with the passkey, which somebody is always there to type.</param>
    public LinkTrial(
        VirtualFrontEnd frontEnd,
        ISignalSource source,
        PatchOptions options,
        TimeSpan duration,
        bool hasFaults,
        int seed,
        bool isKeyed = false)
    {
        options.Observer = _ledger;
        _duration = duration;
        _board = VirtualBoard.With(frontEnd, source, options, seed);
        _board.Radio.Started += () => _board.Clock.Advance((long)RadioStartTime.TotalNanoseconds);
        _isKeyed = isKeyed;
        _phone = new VirtualPhone(_board.Radio);
        _faults = hasFaults ? new LinkFaults(_board.Radio, _phone, duration, seed) : null;
        _client = OpenApp();
        _ledger.AlertDecided += sequence => _alertsUnderWay[sequence] = _board.Elapsed;
    }

    public static SyntheticHeart NewHeart(int seed) => EventfulDay.NewHeart(seed);

    /// <param name="progress">Is told the fraction done.</param>
    public LinkTrialResult Run(Action<double>? progress = null)
    {
        while (_board.Elapsed < _duration)
        {
            if (_faults?.Advance(_board.Elapsed) == true && _client.IsConnected)
            {
                _board.Complete(_client.DisposeAsync().AsTask());
                _client = OpenApp();
            }

            TimeSpan before = _board.Elapsed;
            RunForASecond();
            EventfulDay.Act(_board, since: before);
            progress?.Invoke(_board.Elapsed / _duration);
        }

        _faults?.Clear();
        while (!(_ledger.IsSettled && _ledger.Ecgs.IsSettled) && _board.Elapsed < _duration + LongestCatchUp)
        {
            RunForASecond();
            _board.Complete(_client.FlushAsync());
        }

        return new LinkTrialResult(_ledger)
        {
            Hours = _duration.TotalHours,
            Disconnects = _disconnects,
            RadioRestarts = _board.Radio.Restarts,
            HalfMadeConnections = _faults?.HalfMadeConnections ?? 0,
            AddressChanges = _faults?.AddressChanges ?? 0,
            Strangers = _faults?.Strangers ?? 0,
            PasskeysTyped = _phone.PasskeysTyped,
            Notifications = _board.Radio.Queued,
            NotificationsDropped = _board.Radio.Dropped,
            NotificationsRefused = _board.Radio.Refused,
            SlowestAlertS = _slowestAlertSeconds,
            FlashChanges = _board.Flash.Changes,
            LostSamples = _board.Patch.LostSamples,
            LostSamplesToRadioRestarts = _lostToRadio,
            LostSamplesOutsideFlash = _lostOutsideFlash,
        };
    }

    private PatchClient OpenApp()
    {
        PatchClient client = _isKeyed
            ? PatchClient.WithKey(_phone, _board.Key, Store, _checkpoint, _board.Time)
            : new PatchClient(_phone, Store, _checkpoint, _board.Time);
        client.ConnectionChanged += isConnected => _disconnects += isConnected ? 0 : 1;
        client.AlertReceived += TimeAlert;
        client.StatusReceived += status => _ledger.Ecgs.ReportedLost = status.LostEcgs;
        _staying = client.StayConnectedAsync();
        return client;
    }

    private Task Store(PatchBatch batch)
    {
        if (_faults?.IsStoreFull == true)
        {
            throw new IOException("The phone's storage is full.");
        }

        _ledger.Check(batch);
        _checkpoint = batch.Checkpoint;
        return Task.CompletedTask;
    }

    private void TimeAlert(AlertEvent alert)
    {
        if (_alertsUnderWay.Remove(alert.Sequence, out TimeSpan decidedAt))
        {
            _slowestAlertSeconds = Math.Max(_slowestAlertSeconds ?? 0, (_board.Elapsed - decidedAt).TotalSeconds);
        }
    }

    private void RunForASecond()
    {
        if (_staying.IsFaulted)
        {
            _staying.GetAwaiter().GetResult();
        }

        TimeSpan end = _board.Elapsed + Second;
        bool isDisturbed = _faults?.IsDisturbed == true;
        while (_board.Elapsed < end)
        {
            Turn();
            if (isDisturbed || (!_client.IsConnected && _client.NextVisit is null))
            {
                _alertsUnderWay.Clear();
            }
        }
    }

    /// <summary>What a stall loses shows in its own turn or the next.</summary>
    private void Turn()
    {
        (int lostBefore, TimeSpan stalled) = (_board.Patch.LostSamples, _board.Flash.Stalled);
        int restarts = _board.Radio.Restarts;
        _board.Turn();
        int lost = _board.Patch.LostSamples - lostBefore;
        bool hasRestarted = _board.Radio.Restarts != restarts;
        bool hasStalled = _board.Flash.Stalled != stalled;
        if (hasRestarted || _followsRestart)
        {
            _lostToRadio += lost;
        }
        else if (!hasStalled && !_followsStall)
        {
            _lostOutsideFlash += lost;
        }

        (_followsRestart, _followsStall) = (hasRestarted, hasStalled);
    }
}
