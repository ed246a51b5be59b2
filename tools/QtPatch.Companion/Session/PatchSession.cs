using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>One patch, real or virtual, and its history: what the screens read and act on.</summary>
internal sealed class PatchSession : IAsyncDisposable
{
    /// <summary>Fewer entries than this are the normal flow, and not worth a progress bar.</summary>
    public const int CatchUpEntries = 30;

    private readonly TimeProvider _time;
    private readonly BrowserPage _page;
    private readonly CancellationTokenSource _closing = new();
    private QtWindow? _latest;
    private QtWindow? _latestMeasured;
    private int _mostWaiting;
    private bool _hasHadStatus;

    /// <param name="key">With one, the transport must be a keyed transport too.</param>
    public PatchSession(
        IPatchTransport transport,
        PatchKey? key,
        History history,
        TimeProvider time,
        string[] leadNames,
        BrowserPage page)
    {
        (History, _time, _page) = (history, time, page);
        _latestMeasured = history.Windows.LatestMeasured;
        Client = key is null
            ? new PatchClient(transport, StoreAsync, history.Checkpoint, time)
            : PatchClient.WithKey((IKeyedTransport)transport, key, StoreAsync, history.Checkpoint, time);
        Pairing = new Pairing(Client, page);
        Signal = new LiveSignal(Client, history, leadNames);
        Upkeep = new Upkeep(Client, history, Signal);
        Client.LiveWindow += OnWindow;
        Client.AlertReceived += OnAlert;
        Client.StatusReceived += OnStatus;
    }

    public static Timeline Timeline { get; } = new(DateTimeOffset.UnixEpoch, TimeZoneInfo.Local);

    public PatchClient Client { get; }

    public Pairing Pairing { get; }

    public History History { get; }

    public LiveSignal Signal { get; }

    public Upkeep Upkeep { get; }

    /// <summary>UTC, since 1970. With the virtual patch it runs at that patch's speed.</summary>
    public long NowMs => _time.GetUtcNow().ToUnixTimeMilliseconds();

    /// <summary>Connected, or trying to be. When it is false, only the user can help.</summary>
    public bool IsSeeking { get; private set; }

    /// <summary>Ever, with this history. A first connection may drop before anything of it has been stored.</summary>
    public bool HasConnected => _hasHadStatus || History.Checkpoint is not null;

    /// <summary>Why it stopped seeking.</summary>
    public string? LinkProblem { get; private set; }

    public Reading Reading => Reading.Of(_latest, _latestMeasured, Client.Status, NowMs);

    /// <summary>As the patch last told.</summary>
    public Alerts ActiveAlerts => Client.Status?.ActiveAlerts ?? History.Diary.OpenAlerts;

    /// <summary>Null unless there is a backlog to fetch.</summary>
    public int? CatchUpPercent => Client.Status?.WaitingEntries is int waiting and >= CatchUpEntries
        ? 100 - (int)(100L * waiting / Math.Max(waiting, _mostWaiting))
        : null;

    public async Task StayConnectedAsync()
    {
        if (IsSeeking)
        {
            return;
        }

        (IsSeeking, LinkProblem) = (true, null);
        try
        {
            await Client.StayConnectedAsync(_closing.Token);
        }
        catch (PairingException failure)
        {
            LinkProblem = Pairing.Explain(failure);
        }
        catch (PatchException failure)
        {
            LinkProblem = failure.Message;
        }

        IsSeeking = false;
        if (LinkProblem is not null && HasConnected)
        {
            _page.Notify("QtPatch has lost its patch", "No alert can reach you until you open the app and connect.");
        }
    }

    public Task AcknowledgeAsync()
    {
        _page.WithdrawNotifications();
        return History.SaveAsync([.. History.Diary.Unacknowledged.Select(alert => alert with { Acknowledged = true })]);
    }

    public async Task WriteSettingsAsync(PatchSettings settings)
    {
        try
        {
            await Client.WriteSettingsAsync(settings);
        }
        catch (Exception failure) when (failure is not ArgumentException)
        {
            Upkeep.AreSettingsKnown = false; // Some may have been taken.
            throw;
        }

        Upkeep.AreSettingsKnown = false;
        await History.SaveAsync(DiaryEntry.New(DiaryKind.SettingsChanged, NowMs));
    }

    public async ValueTask DisposeAsync()
    {
        History.Close();
        await _closing.CancelAsync();
        await Client.DisposeAsync();
    }

    private async Task StoreAsync(PatchBatch batch)
    {
        await History.StoreAsync(batch, NowMs);
        if (batch.Losses.Any(loss => loss.Series != Series.Beats))
        {
            Upkeep.NoteGap();
        }

        if (History.Windows.LatestMeasured is { } stored && !(stored.StartMs < _latestMeasured?.StartMs))
        {
            _latestMeasured = stored;
        }
    }

    private void OnStatus(PatchStatus status)
    {
        _hasHadStatus = true;
        _mostWaiting = status.WaitingEntries < CatchUpEntries ? 0 : Math.Max(_mostWaiting, status.WaitingEntries);
    }

    private void OnWindow(Received<QtWindow> window)
    {
        _latest = WindowRow.Of(window).ToWindow();
        _latestMeasured = _latest.QtcMs == Measure.Absent ? _latestMeasured : _latest;
    }

    /// <summary>Does not wait for the store: a full phone must still warn.</summary>
    private void OnAlert(AlertEvent alert)
    {
        var entry = DiaryEntry.Of(alert, NowMs);
        if (History.Diary.Find(entry.Id) is { Acknowledged: true })
        {
            return;
        }

        History.Diary.Put(entry);
        if (entry.Kind == DiaryKind.AlertStarted)
        {
            string title = $"{Wording.Of(entry.Alert)}: {entry.QtcMs} ms on {Timeline.MinuteOf(entry.TimeMs)}";
            _page.Notify(title, Advice.OnAlert);
            Signal.Keep(entry);
        }
    }
}
