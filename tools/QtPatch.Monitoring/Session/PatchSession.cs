using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>
/// One patch, real or virtual, and its history: what the app and the receiver read and act on. It takes no lock, so
/// its caller, its transport's events and its clock's timers must share one thread, as they do in a browser.
/// </summary>
internal sealed class PatchSession : IAsyncDisposable
{
    /// <summary>Fewer entries than this are the normal flow, and not worth a progress bar.</summary>
    public const int CatchUpEntries = 30;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestIdle = TimeSpan.FromMinutes(2);

    private readonly SessionSetup _setup;
    private readonly CancellationTokenSource _closing = new();
    private readonly ITimer _ticks;
    private QtWindow? _latest;
    private PatchMoment? _latestEnd;
    private QtWindow? _latestMeasured;
    private int _mostWaiting;

    /// <summary>The timestamp since which it has not been seeking.</summary>
    private long _idleSince;

    /// <summary>On the passkey link.</summary>
    public PatchSession(IPatchTransport transport, SessionSetup setup)
        : this(setup, store => new PatchClient(transport, store, setup.History.Checkpoint, setup.Time))
    {
    }

    public PatchSession(IKeyedTransport transport, PatchKey key, SessionSetup setup)
        : this(setup, store => PatchClient.WithKey(transport, key, store, setup.History.Checkpoint, setup.Time))
    {
    }

    private PatchSession(SessionSetup setup, Func<Func<PatchBatch, Task>, PatchClient> newClient)
    {
        _setup = setup;
        _latestMeasured = History.Windows.LatestMeasured;
        _idleSince = Time.GetTimestamp();
        Clock = new PatchClock(setup);
        Client = newClient(StoreAsync);
        Client.KeepsTimesInOrder = setup.IsUnattended;
        Client.LiveWindow += OnWindow;
        Client.StatusReceived += OnStatus;
        Signal = new LiveSignal(Client, History, setup.LeadNames);
        Warnings = new Warnings(this, setup.Alarm);
        Sync = new PatchSync(this);
        Symptoms = new SymptomMarks(this);
        _ticks = Time.CreateTimer(_ => OnTick(), null, Second, Second);
    }

    public PatchClient Client { get; }

    public History History => _setup.History;

    public LiveSignal Signal { get; }

    public PatchSync Sync { get; }

    public Warnings Warnings { get; }

    public SymptomMarks Symptoms { get; }

    public PatchClock Clock { get; }

    public Chores Chores { get; } = new();

    public TimeProvider Time => _setup.Time;

    public TimeZoneInfo Zone => _setup.Zone();

    /// <summary>Puts the history's times in words.</summary>
    public Timeline Timeline => new(DateTimeOffset.UnixEpoch, Zone);

    /// <summary>UTC, since 1970. With the virtual patch it runs at that patch's speed.</summary>
    public long NowMs => Clock.NowMs;

    /// <summary>Connected, or trying to be. When it is false, only the user can help.</summary>
    public bool IsSeeking { get; private set; }

    /// <summary>Ever, with this history. A first connection may drop before anything of it has been stored.</summary>
    public bool HasConnected => Clock.SilenceMs is not null || History.Checkpoint is not null;

    /// <summary>Somebody relies on the patch being heard.</summary>
    public bool ExpectsPatch => HasConnected || _setup.IsUnattended;

    /// <summary>Why it stopped seeking: a <see cref="PairingException"/> or a <see cref="PatchException"/>.</summary>
    public Exception? LinkFailure { get; private set; }

    public WearerState State => WearerState.Of(this);

    public Reading Reading => Reading.Of(
        Restated(_latest),
        Restated(_latestMeasured),
        Client.Status is { } status ? status with { ActiveAlerts = ActiveAlerts } : null,
        History.Profile.Settings.Ecg,
        _latest?.EndMs() + Clock.AgeMsOf(_latestEnd) + (Clock.LongestSilenceMs - Clock.SilenceMs) ?? NowMs);

    /// <summary>As the patch last told. An alert's event comes before the status that shows it.</summary>
    public Alerts ActiveAlerts => History.Diary.OpenAlerts | (Client.Status?.ActiveAlerts ?? Alerts.None);

    /// <summary>For an empty battery, as far as has been heard.</summary>
    public bool IsPatchStopped => Client.Status is { } status
        ? status.State == PatchState.Stopped
        : History.Diary.Entries.LastOrDefault(IsAboutPower)?.Notice == NoticeKind.Stopping;

    /// <summary>How long ago the patch was last heard, in words.</summary>
    public string LastHeard =>
        Reading.Ago(Clock.LongestSilenceMs ?? NowMs - (History.Windows.Latest?.EndMs() ?? NowMs));

    public bool HasHeartAlert => (ActiveAlerts & ~AlertGroups.Technical) != 0;

    /// <summary>Null unless there is a backlog to fetch.</summary>
    public int? CatchUpPercent => Client.Status?.WaitingEntries is int waiting and >= CatchUpEntries
        ? 100 - (int)(100L * waiting / Math.Max(waiting, _mostWaiting))
        : null;

    /// <summary>Returns when the session is disposed, or with a <see cref="LinkFailure"/>.</summary>
    public async Task StayConnectedAsync()
    {
        if (IsSeeking)
        {
            return;
        }

        (IsSeeking, LinkFailure) = (true, null);
        try
        {
            await Client.StayConnectedAsync(_closing.Token);
        }
        catch (Exception failure) when (failure is PairingException or PatchException)
        {
            LinkFailure = failure;
        }

        (IsSeeking, _idleSince) = (false, Time.GetTimestamp());
        if (LinkFailure is not null && HasConnected)
        {
            Warnings.SetOverdue(true);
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
            Sync.AreSettingsKnown = false; // Some may have been taken.
            throw;
        }

        // At once, since the sync may be busy with a slow download. If this fails, it does it later.
        Sync.AreSettingsKnown = false;
        await Failures.AttemptAsync(Sync.ReadSettingsAsync);
    }

    /// <summary>What has not been stored stays on the patch.</summary>
    public async ValueTask DisposeAsync()
    {
        _ticks.Dispose();
        History.Close();
        Warnings.Close();
        _closing.Cancel();
        await Client.DisposeAsync();
        await Chores.FinishAsync();
    }

    private static bool IsAboutPower(DiaryEntry entry) =>
        entry.Notice is NoticeKind.Stopping or NoticeKind.Resumed or NoticeKind.Restarted;

    private QtWindow? Restated(QtWindow? window) => window is null ? null : History.Restater.Restate(window);

    private async Task StoreAsync(PatchBatch batch)
    {
        await History.StoreAsync(batch, NowMs);
        if (batch.Losses.Any(loss => loss.Series != Series.Beats))
        {
            Sync.NoteGap();
        }

        if (History.Windows.LatestMeasured is { } stored && !(stored.StartMs < _latestMeasured?.StartMs))
        {
            _latestMeasured = stored;
        }
    }

    private void OnTick()
    {
        // Some browsers connect only after a tap, which a wearer may forget after a reload.
        if (!IsSeeking && !_setup.IsForReading && Time.GetElapsedTime(_idleSince) > LongestIdle)
        {
            Warnings.SetOverdue(true);
        }

        Warnings.Review();
        if (History.Problem is not null)
        {
            Chores.Start(() => History.SaveAsync());
        }
    }

    private void OnStatus(PatchStatus status)
    {
        _mostWaiting = status.WaitingEntries < CatchUpEntries ? 0 : Math.Max(_mostWaiting, status.WaitingEntries);
        Clock.Hear(status);
    }

    private void OnWindow(Received<QtWindow> window)
    {
        _latest = PatchEntries.InUtc(window);
        _latestEnd = new PatchMoment(window.RecordingId, window.Value.EndMs());
        _latestMeasured = QtcValue.Of(_latest) is null ? _latestMeasured : _latest;
    }
}
