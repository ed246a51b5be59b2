using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Companion;

/// <summary>One patch, real or virtual, and its history: what the screens read and act on.</summary>
internal sealed class PatchSession : IAsyncDisposable
{
    /// <summary>Fewer entries than this are the normal flow, and not worth a progress bar.</summary>
    public const int CatchUpEntries = 30;

    private readonly TimeProvider _time;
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
        (History, _time) = (history, time);
        _latestMeasured = history.Windows.LatestMeasured;
        Client = key is null
            ? new PatchClient(transport, StoreAsync, history.Checkpoint, time)
            : PatchClient.WithKey((IKeyedTransport)transport, key, StoreAsync, history.Checkpoint, time);
        Pairing = new Pairing(Client, page);
        Signal = new LiveSignal(Client, history, leadNames);
        Upkeep = new Upkeep(Client, history, Signal);
        Warnings = new Warnings(this, page);
        Client.LiveWindow += OnWindow;
        Client.StatusReceived += OnStatus;
    }

    public static Timeline Timeline { get; } = new(DateTimeOffset.UnixEpoch, TimeZoneInfo.Local);

    public PatchClient Client { get; }

    public Pairing Pairing { get; }

    public History History { get; }

    public LiveSignal Signal { get; }

    public Upkeep Upkeep { get; }

    public Warnings Warnings { get; }

    /// <summary>UTC, since 1970. With the virtual patch it runs at that patch's speed.</summary>
    public long NowMs => _time.GetUtcNow().ToUnixTimeMilliseconds();

    /// <summary>Connected, or trying to be. When it is false, only the user can help.</summary>
    public bool IsSeeking { get; private set; }

    /// <summary>Ever, with this history. A first connection may drop before anything of it has been stored.</summary>
    public bool HasConnected => _hasHadStatus || History.Checkpoint is not null;

    /// <summary>Why it stopped seeking.</summary>
    public string? LinkProblem { get; private set; }

    public Reading Reading => Reading.Of(_latest, _latestMeasured, Client.Status, History.Profile.Settings.Ecg, NowMs);

    /// <summary>As the patch last told.</summary>
    public Alerts ActiveAlerts => Client.Status?.ActiveAlerts ?? History.Diary.OpenAlerts;

    public bool HasHeartAlert => (ActiveAlerts & ~AlertGroups.Technical) != 0;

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
        if (LinkProblem is not null)
        {
            Warnings.OnOverdueChanged(isOverdue: true);
        }
    }

    /// <summary>They are then read back, and what has changed is logged.</summary>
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

        // At once, since the upkeep may be busy with a slow download. If this fails, the upkeep does it later.
        Upkeep.AreSettingsKnown = false;
        await Failures.AttemptAsync(() => Upkeep.ReadSettingsAsync(NowMs));
    }

    public async ValueTask DisposeAsync()
    {
        History.Close();
        Warnings.Close();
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
        _latest = WindowExtraRow.Copy(window.Value, window.Utc.ToUnixTimeMilliseconds());
        _latestMeasured = QtcValue.Of(_latest) is null ? _latestMeasured : _latest;
    }
}
