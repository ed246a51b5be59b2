using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>
/// The receiver at work: a session with the patch that nobody need attend. Like the session, it must stay on one
/// thread, which its clock's timers use too.
/// </summary>
internal sealed class Bedside : IAsyncDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RefusedDelay = TimeSpan.FromSeconds(30);

    /// <summary>On stopping, the calls that are new or under way get so long.</summary>
    private static readonly TimeSpan LastCalls = TimeSpan.FromSeconds(3);

    private readonly IReceiverView _view;
    private readonly BedsideAlarm _alarm;
    private readonly SoundLimits _limits;
    private readonly LinkLog _log;
    private readonly ITimer _ticks;
    private readonly TaskCompletionSource _setUpFault = new();
    private long _soughtAt;

    private Bedside(ReceiverSetup setup, SqliteStore store, History history, TimeProvider time)
    {
        _view = setup.View;
        _alarm = new BedsideAlarm(setup, store, time);
        Session = new PatchSession(setup.Transport, setup.Key, new(history, _alarm, time) { IsUnattended = true });
        _alarm.Resume(Session);
        _limits = new SoundLimits(Session);
        _log = new LinkLog(Session, _view);
        Session.Chores.Failed += OnBug;
        _alarm.Chores.Failed += OnBug;
        Session.Client.ConnectionFailed += failure => EndIfNeverSetUp(failure as NoBluetoothException);
        _ticks = time.CreateTimer(_ => OnTick(), null, Second, Second);
    }

    public PatchSession Session { get; }

    /// <summary>
    /// Fails if a receiver that has never reached its patch has a wrong key or no Bluetooth, since whoever is setting
    /// it up should hear of that at once. It never ends otherwise.
    /// </summary>
    public Task SetUpFault => _setUpFault.Task;

    /// <exception cref="IOException">The history cannot be read.</exception>
    /// <exception cref="FormatException">Its checkpoint cannot.</exception>
    public static async Task<Bedside> StartAsync(ReceiverSetup setup, SqliteStore store, TimeProvider time)
    {
        var bedside = new Bedside(setup, store, await History.OpenAsync(store), time);
        if (setup.RaisesTrial)
        {
            bedside.Session.Warnings.RaiseTrial();
        }

        _ = bedside.SeekAsync();
        return bedside;
    }

    public async ValueTask DisposeAsync()
    {
        _ticks.Dispose();
        await Failures.AttemptAsync(Session.Client.FlushAsync);
        await Session.DisposeAsync();
        long stoppedAt = Session.Time.GetTimestamp();
        while (_alarm.IsCalling && Session.Time.GetElapsedTime(stoppedAt) < LastCalls)
        {
            _alarm.Review();
            await Task.Delay(Second / 20, Session.Time);
        }

        await _alarm.DisposeAsync();
    }

    private async Task SeekAsync()
    {
        await Session.StayConnectedAsync();
        _soughtAt = Session.Time.GetTimestamp();
        if (Session.LinkFailure is { } failure)
        {
            _log.OnFailure(failure);
            EndIfNeverSetUp(failure);
        }
    }

    private void EndIfNeverSetUp(Exception? failure)
    {
        if (failure is not null && !Session.HasConnected)
        {
            _setUpFault.TrySetException(new IOException(LinkLog.Explain(failure), failure));
        }
    }

    private void OnTick()
    {
        if (_view.TakeAcknowledgement())
        {
            Session.Chores.Start(Session.Warnings.AcknowledgeAsync);
        }

        if (!Session.IsSeeking && Session.Time.GetElapsedTime(_soughtAt) >= RefusedDelay)
        {
            _ = SeekAsync();
        }

        _limits.Review();
        _alarm.Review();
        StatusLine.Show(Session, _view);
    }

    private void OnBug(Exception bug) => _view.Complain($"Internal error; please report it: {bug}");
}
