namespace QtPatch.Link.Tests;

/// <summary>Stands between the client and a virtual phone: it records both directions, and can alter either.</summary>
internal sealed class Relay : IKeyedTransport
{
    private readonly VirtualPhone _phone;

    public Relay(VirtualPhone phone)
    {
        _phone = phone;
        phone.Disconnected += () => Disconnected?.Invoke();
        phone.Notified += (_, packet) => Notifications.Add(packet);
        phone.Received += packet => Array.ForEach(ToPhone(packet), Deliver);
    }

    public event Action<byte[]> Received;

    public event Action Disconnected;

    public List<byte[]> Writes { get; } = [];

    /// <summary>On any characteristic.</summary>
    public List<byte[]> Notifications { get; } = [];

    /// <summary>Gives what arrives in place of a notification.</summary>
    public Func<byte[], byte[][]> ToPhone { get; set; } = packet => [packet];

    /// <summary>Gives what arrives in place of a write.</summary>
    public Func<byte[], byte[][]> ToPatch { get; set; } = packet => [packet];

    public void Deliver(byte[] packet) => Received?.Invoke(packet);

    public Task ConnectKeyedAsync(CancellationToken cancellation) => _phone.ConnectKeyedAsync(cancellation);

    public async Task WriteAsync(byte[] command)
    {
        Writes.Add(command);
        foreach (byte[] packet in ToPatch(command))
        {
            await _phone.WriteAsync(packet);
        }
    }

    public Task DisconnectAsync() => _phone.DisconnectAsync();
}
