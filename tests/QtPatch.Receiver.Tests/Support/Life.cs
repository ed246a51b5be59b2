namespace QtPatch.Receiver.Tests;

/// <summary>One receiver's clock and radio. Once it is disposed, neither ever calls that receiver again.</summary>
internal sealed class Life : TimeProvider, IKeyedTransport, IDisposable
{
    private readonly TimeProvider _time;
    private readonly VirtualPhone _phone;
    private readonly CancellationTokenSource _ending = new();

    public Life(TimeProvider time, VirtualPhone phone)
    {
        (_time, _phone) = (time, phone);
        phone.Received += OnReceived;
        phone.Disconnected += OnDisconnected;
    }

    public event Action<byte[]> Received;

    public event Action Disconnected;

    public override long TimestampFrequency => _time.TimestampFrequency;

    public override long GetTimestamp() => _time.GetTimestamp();

    public override DateTimeOffset GetUtcNow() => _time.GetUtcNow();

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        ITimer timer = _time.CreateTimer(callback, state, dueTime, period);
        _ending.Token.Register(timer.Dispose);
        return timer;
    }

    public Task ConnectKeyedAsync(CancellationToken cancellation) =>
        WhileAliveAsync(_phone.ConnectKeyedAsync(_ending.Token));

    public Task WriteAsync(byte[] command) => WhileAliveAsync(_phone.WriteAsync(command));

    public Task DisconnectAsync() => _phone.DisconnectAsync();

    public void Dispose()
    {
        _phone.Received -= OnReceived;
        _phone.Disconnected -= OnDisconnected;
        _ending.Cancel();
        _phone.DisconnectAsync();
    }

    private async Task WhileAliveAsync(Task task)
    {
        await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (_ending.IsCancellationRequested ? new TaskCompletionSource().Task : task);
    }

    private void OnReceived(byte[] packet) => Received?.Invoke(packet);

    private void OnDisconnected() => Disconnected?.Invoke();
}
