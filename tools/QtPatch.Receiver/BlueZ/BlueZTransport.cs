using System.Diagnostics;
using QtPatch.Client;
using QtPatch.Protocol;
using Tmds.DBus;

namespace QtPatch.Receiver;

/// <summary>
/// The keyed link over Linux's Bluetooth. Each attempt has its own connection to the bus, so nothing is left over from
/// one that failed, or from a BlueZ that has been restarted since.
/// </summary>
/// <param name="busAddress">That of the D-Bus on which BlueZ is.</param>
/// <param name="bluetoothAddress">The patch's, if only that one is to be tried.</param>
internal sealed class BlueZTransport(string busAddress, string? bluetoothAddress = null) : IKeyedTransport
{
    private static readonly TimeSpan LongestResolving = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    private readonly PatchFinder _finder = new(bluetoothAddress);
    private Link? _link;

    public event Action<byte[]>? Received;

    public event Action? Disconnected;

    /// <summary>The system's bus, or the one that DBUS_SYSTEM_BUS_ADDRESS names.</summary>
    public static string SystemBus => Address.System;

    /// <exception cref="NoBluetoothException">This computer's Bluetooth cannot be used.</exception>
    public async Task ConnectKeyedAsync(CancellationToken cancellation)
    {
        await DisconnectAsync();
        Link link = _link = new Link(new BlueZBus(busAddress));
        try
        {
            await link.Bus.OpenAsync(cancellation);
            ObjectPath path = await _finder.FindAsync(link.Bus, cancellation);
            IDevice device = link.Device = link.Bus.Proxy<IDevice>(path);
            await BlueZBus.CallAsync(() => device.WatchPropertiesAsync(c => OnDeviceChanged(link, c)), cancellation);
            await BlueZBus.CallAsync(device.ConnectAsync, cancellation, harmlessError: "AlreadyConnected");
            await AwaitServicesAsync(link.Bus, path, cancellation);
            await SubscribeAsync(link, path, cancellation);
        }
        catch
        {
            await DisconnectAsync();
            throw;
        }
    }

    public async Task WriteAsync(byte[] command)
    {
        if (_link is not { Commands: { } commands } link)
        {
            throw new IOException("The patch is not connected.");
        }

        if (command is not [Packet.Hello, ..])
        {
            // The client says more than hello only to a patch that has proven the key.
            _finder.KeepToLastFound();
        }

        var options = new Dictionary<string, object> { ["type"] = "request" };
        link.Writing = BlueZBus.CallAsync(() => commands.WriteValueAsync(command, options), CancellationToken.None);
        await link.Writing;
    }

    public async Task DisconnectAsync()
    {
        if (Interlocked.Exchange(ref _link, null) is not { } link)
        {
            return;
        }

        try
        {
            if (link.Device is { } device)
            {
                // This also calls off a connection that is still being made.
                await BlueZBus.CallAsync(device.DisconnectAsync, CancellationToken.None);
            }
        }
        catch (IOException)
        {
            // The link has gone already, or BlueZ has.
        }
        finally
        {
            // Leaving the bus with a call unanswered would earn BlueZ an error from the bus.
            await Task.WhenAny(link.Writing);
            link.Bus.Dispose();
        }
    }

    private static async Task AwaitServicesAsync(BlueZBus bus, ObjectPath path, CancellationToken cancellation)
    {
        for (var resolving = Stopwatch.StartNew(); resolving.Elapsed < LongestResolving;)
        {
            BlueZObject? device =
                Array.Find(await bus.ListAsync(BlueZObject.Device, cancellation), d => d.Path == path);
            if (device?.Is("Connected") != true)
            {
                throw new IOException("The link to the patch dropped while it was being set up.");
            }

            if (device.Is("ServicesResolved"))
            {
                return;
            }

            await Task.Delay(Glance, cancellation);
        }

        throw new IOException("The patch did not list its services.");
    }

    private async Task SubscribeAsync(Link link, ObjectPath path, CancellationToken cancellation)
    {
        BlueZObject[] offered =
            [.. (await link.Bus.ListAsync(BlueZObject.Characteristic, cancellation)).Where(c => c.IsUnder(path))];
        ICharacteristic records = Find(PatchService.KeyedRecordsUuid);
        await BlueZBus.CallAsync(() => records.WatchPropertiesAsync(c => OnRecordsChanged(link, c)), cancellation);
        await BlueZBus.CallAsync(records.StartNotifyAsync, cancellation);
        link.Commands = Find(PatchService.KeyedCommandsUuid);

        ICharacteristic Find(string uuid)
        {
            if (Array.Find(offered, characteristic => characteristic.Has("UUID", uuid)) is { } found)
            {
                return link.Bus.Proxy<ICharacteristic>(found.Path);
            }

            // A link that has just dropped has no characteristics at all.
            throw Array.Exists(offered, characteristic => characteristic.Has("UUID", PatchService.RecordsUuid))
                ? new PairingException("The patch's firmware is too old for a key.")
                : new IOException("The patch did not list its services.");
        }
    }

    private void OnDeviceChanged(Link link, PropertyChanges changes)
    {
        if (link == _link && link.Commands is not null && changes.Changed.Contains(new("Connected", false)))
        {
            Disconnected?.Invoke();
        }
    }

    private void OnRecordsChanged(Link link, PropertyChanges changes)
    {
        if (link == _link && changes.Get<byte[]>("Value") is { } packet)
        {
            Received?.Invoke(packet);
        }
    }

    /// <summary>What one attempt has reached so far.</summary>
    private sealed class Link(BlueZBus bus)
    {
        public BlueZBus Bus => bus;

        public IDevice? Device { get; set; }

        public ICharacteristic? Commands { get; set; }

        public Task Writing { get; set; } = Task.CompletedTask;
    }
}
