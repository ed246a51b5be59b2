using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// The phone's side of the link to one patch. History goes to the store, once and in order, and only what has been
/// stored is acknowledged; the events are for showing what happens now. It may be called from any thread and starts
/// none. Events come one at a time, on the transport's or a timer's thread: a handler must not block.
/// </summary>
public sealed partial class PatchClient : IAsyncDisposable
{
    private static readonly TimeSpan ReconnectDelay = TimeSpan.FromSeconds(2);

    /// <summary>A phone whose key has been replaced must leave the patch's one connection to the new phone.</summary>
    private static readonly TimeSpan RefusedDelay = TimeSpan.FromSeconds(30);

    private readonly IPatchTransport _transport;
    private readonly SerialQueue _queue;
    private readonly Progress _progress;
    private readonly BatchKeeper _keeper;
    private readonly RecordReceiver _receiver;
    private PatchConnection? _connection;
    private TaskCompletionSource _opened = new();
    private TaskCompletionSource<Exception> _closed = new();
    private Task _disconnecting = Task.CompletedTask;
    private byte[] _storedPosition = [];
    private volatile bool _isDisposed;

    /// <summary>A client that pairs with the passkey. <see cref="WithKey"/> makes one that stays paired.</summary>
    /// <param name="store">Completes when the batch is safe. If it throws, the same entries are offered again.</param>
    /// <param name="checkpoint">That of the last batch stored. Without one, all that is unacknowledged comes.</param>
    /// <exception cref="FormatException">The checkpoint cannot be read.</exception>
    public PatchClient(
        IPatchTransport transport, Func<PatchBatch, Task> store, string? checkpoint = null, TimeProvider? time = null)
    {
        _progress = checkpoint is null ? new Progress() : Progress.Parse(checkpoint);
        _transport = transport;
        _queue = new SerialQueue(time ?? TimeProvider.System);
        _keeper = new BatchKeeper(_progress, store, _queue);
        _keeper.Stored += Acknowledge;
        _keeper.Failed += failure => _queue.Post(() => StoreFailed?.Invoke(failure));
        _receiver = new RecordReceiver(_progress, _keeper, new EcgReceiver(_progress, _keeper, Announce), Announce);
        transport.Received += OnReceived;
        transport.Disconnected += OnDisconnected;
    }

    public event Action<bool>? ConnectionChanged;

    /// <summary>
    /// Why an attempt of <see cref="StayConnectedAsync"/> failed, or its connection ended, before it tries again. That
    /// is usually a patch out of range or asleep, but may be Bluetooth that is switched off, or a fault in a transport.
    /// </summary>
    public event Action<Exception>? ConnectionFailed;

    /// <summary>Comes once a second.</summary>
    public event Action<PatchStatus>? StatusReceived;

    /// <summary>Comes once for each event, as soon as it arrives and whether or not the store works.</summary>
    public event Action<AlertEvent>? AlertReceived;

    /// <summary>Like <see cref="AlertReceived"/>, each of these comes once, whether or not the store works.</summary>
    public event Action<SymptomEvent>? SymptomReceived;

    /// <inheritdoc cref="SymptomReceived"/>
    public event Action<NoticeEvent>? NoticeReceived;

    /// <summary>It comes again to the next client if this one ends before it is stored.</summary>
    public event Action<Received<StoredEcg>>? EcgReceived;

    /// <summary>The newest beat, also while older ones are being caught up. Some may be missed.</summary>
    public event Action<Received<Beat>>? LiveBeat;

    /// <summary>The newest window, measured or not. It also comes on connecting, and may come twice.</summary>
    public event Action<Received<QtWindow>>? LiveWindow;

    /// <summary>Comes after <see cref="StartWaveformAsync"/>.</summary>
    public event Action<Waveform>? WaveformReceived;

    public event Action<Restart>? Restarted;

    /// <summary>
    /// The store threw. Nothing more is acknowledged until it succeeds; it is tried every five seconds.
    /// </summary>
    public event Action<Exception>? StoreFailed;

    /// <summary>The latest status; null when not connected, so that it is never old.</summary>
    public PatchStatus? Status { get; private set; }

    public bool IsConnected => Status is not null;

    /// <summary>
    /// For a client whose own clock may be behind, as on a computer that has no clock battery. Times then never go back
    /// by more than the patch's drift: they go on by the patch's clock, until the client's has caught up.
    /// </summary>
    internal bool KeepsTimesInOrder
    {
        get => _progress.Clock.NeverGoesBack;
        set => _progress.Clock.NeverGoesBack = value;
    }

    private bool IsKeyTrusted => _transport is KeyedTransportAdapter link && (link.HasWorked || _progress.HasRecording);

    /// <summary>Completes when the first status has arrived, or at once if already connected.</summary>
    /// <exception cref="PairingException">Pairing failed, or the patch has another key.</exception>
    /// <exception cref="TimeoutException">The patch does not answer.</exception>
    public async Task ConnectAsync(CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (IsConnected)
        {
            return;
        }

        _queue.Post(ExpectPatchIfNotYet);
        await _disconnecting;
        await _transport.ConnectAsync(cancellation);
        var opened = new TaskCompletionSource();
        _queue.Post(() => Open(opened));
        try
        {
            await opened.Task.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            await DisconnectAsync();
            throw;
        }
    }

    /// <summary>Connects, and reconnects after every drop, until cancelled or disposed; then it returns.</summary>
    /// <exception cref="PairingException">
    /// Pairing failed, or the key has never worked, which needs the user. A key is tried for ever once it has worked,
    /// or if there is a checkpoint; <see cref="ConnectionFailed"/> then tells of each refusal.
    /// </exception>
    /// <exception cref="PatchException">The patch cannot be used with this client.</exception>
    public async Task StayConnectedAsync(CancellationToken cancellation = default)
    {
        while (!cancellation.IsCancellationRequested && !_isDisposed)
        {
            Exception reason = await ConnectUntilClosedAsync(cancellation);
            if (!cancellation.IsCancellationRequested && !_isDisposed)
            {
                _queue.Post(() => ConnectionFailed?.Invoke(reason));
            }

            TimeSpan delay = reason is PairingException ? RefusedDelay : ReconnectDelay;
            await Task.Delay(delay, _queue.Time, cancellation).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }

        await DisconnectAsync();
    }

    public async Task DisconnectAsync()
    {
        var done = new TaskCompletionSource();
        _queue.Post(() =>
        {
            Close(new IOException("The client has disconnected from the patch."));
            done.SetResult();
        });
        await done.Task;
        await _disconnecting;
    }

    /// <summary>Stores what has arrived now, instead of within five seconds. Throws what the store throws.</summary>
    public Task FlushAsync()
    {
        var done = new TaskCompletionSource();
        _queue.Post(() => _keeper.Flush(done));
        return done.Task;
    }

    /// <summary>The UTC of a device time in the present recording; null before the first connection.</summary>
    public DateTimeOffset? ToUtc(long timeMs) => _progress.HasRecording ? _progress.Clock.ToUtc(timeMs) : null;

    /// <summary>What has not been stored stays on the patch for the next client.</summary>
    public async ValueTask DisposeAsync()
    {
        _isDisposed = true;
        _transport.Received -= OnReceived;
        _transport.Disconnected -= OnDisconnected;
        _queue.Post(_keeper.Close);
        _queue.Post(() => _overdueTimer?.Dispose());
        await DisconnectAsync();
        (_transport as KeyedTransportAdapter)?.Dispose();
    }

    private async Task<Exception> ConnectUntilClosedAsync(CancellationToken cancellation)
    {
        try
        {
            await ConnectAsync(cancellation);
            return await _closed.Task.WaitAsync(cancellation);
        }
        catch (PairingException failure) when (IsKeyTrusted)
        {
            // Anybody can pose as the patch for a moment, and that must not end the alerts for good.
            return failure;
        }
        catch (Exception failure) when (failure is not (PairingException or PatchException))
        {
            return failure;
        }
    }

    private void OnReceived(byte[] frame) => _queue.Post(() => _connection?.OnFrame(frame));

    private void OnDisconnected() => _queue.Post(() => Close(new IOException("The link to the patch has dropped.")));

    private void Open(TaskCompletionSource opened)
    {
        if (_connection is not null)
        {
            opened.SetException(new InvalidOperationException("The client is already connecting."));
            return;
        }

        (_opened, _closed) = (opened, new TaskCompletionSource<Exception>());
        _connection = new PatchConnection(_transport, _queue, _receiver, Close);
        if (_isDisposed)
        {
            Close(new ObjectDisposedException(nameof(PatchClient)));
        }

        _connection?.Synchronize();
    }

    private void Close(Exception reason)
    {
        if (_connection is not { } connection)
        {
            return;
        }

        bool wasConnected = IsConnected;
        (TaskCompletionSource opened, TaskCompletionSource<Exception> closed) = (_opened, _closed);
        (_connection, Status) = (null, null);
        connection.Close(reason);
        var disconnected = new TaskCompletionSource();
        _disconnecting = disconnected.Task;
        _queue.Start(_transport.DisconnectAsync, _ => disconnected.SetResult());
        if (wasConnected)
        {
            _queue.Post(() => ConnectionChanged?.Invoke(false));
        }

        _queue.Post(() => opened.TrySetException(reason));
        _queue.Post(() => closed.SetResult(reason));
    }

    private void Acknowledge(byte[] position)
    {
        _storedPosition = position;
        if (IsConnected && !_connection!.Commands.IsPending(Opcode.Acknowledge))
        {
            _connection.Acknowledge(() => _storedPosition);
        }
    }

    /// <summary>Handlers run as actions of their own, so one that throws cannot leave a record half taken.</summary>
    private void Announce(object data)
    {
        if (data is PatchStatus status)
        {
            TaskCompletionSource? opened = IsConnected ? null : _opened;
            Status = status;
            NoteHeard(status);
            if (opened is not null)
            {
                _queue.Post(() => ConnectionChanged?.Invoke(true));
                _queue.Post(() => opened.TrySetResult());
            }
        }

        _queue.Post(data switch
        {
            AlertEvent alert => () => AlertReceived?.Invoke(alert),
            SymptomEvent symptom => () => SymptomReceived?.Invoke(symptom),
            NoticeEvent notice => () => NoticeReceived?.Invoke(notice),
            Received<StoredEcg> ecg => () => EcgReceived?.Invoke(ecg),
            Received<Beat> beat => () => LiveBeat?.Invoke(beat),
            Received<QtWindow> window => () => LiveWindow?.Invoke(window),
            Waveform waveform => () => WaveformReceived?.Invoke(waveform),
            Restart restart => () => Restarted?.Invoke(restart),
            _ => () => StatusReceived?.Invoke((PatchStatus)data),
        });
    }
}
