using Tmds.DBus;
using static QtPatch.Receiver.Tests.StandInBlueZ;

namespace QtPatch.Receiver.Tests;

[DBusInterface("org.bluez.Device1")]
internal interface IDeviceSide : IDBusObject
{
    Task ConnectAsync();

    Task DisconnectAsync();

    Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler);
}

[DBusInterface("org.bluez.GattCharacteristic1")]
internal interface ICharacteristicSide : IDBusObject
{
    Task WriteValueAsync(byte[] value, IDictionary<string, object> options);

    Task StartNotifyAsync();

    Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler);
}

/// <summary>
/// A device of <see cref="StandInBlueZ"/>: a virtual patch, or without one some other thing. As in BlueZ, its services
/// appear a while after the connection, and the connection outlives the program that asked for it.
/// </summary>
internal sealed class StandInDevice : IDeviceSide
{
    private readonly StandInBlueZ _bluez;
    private readonly string _address;
    private readonly ServedPatch _patch;
    private readonly TcpTransport _air;
    private readonly Characteristic[] _characteristics;
    private bool _isKnown;
    private bool _isConnected;
    private bool _areServicesResolved;
    private bool _isNotifying;
    private bool _isWriting;

    public StandInDevice(StandInBlueZ bluez, string address, ServedPatch patch)
    {
        (_bluez, _address, _patch) = (bluez, address, patch);
        ObjectPath = $"/org/bluez/hci0/dev_{address.Replace(':', '_')}";
        string[] uuids =
        [
            PatchService.VersionUuid, PatchService.RecordsUuid, PatchService.CommandsUuid,
            PatchService.KeyedRecordsUuid, PatchService.KeyedCommandsUuid,
        ];
        string service = $"{ObjectPath}/service0028";
        _characteristics = [.. uuids.Select((uuid, at) => new Characteristic(this, $"{service}/char003{at}", uuid))];
        _air = new TcpTransport(patch?.Address);
        _air.Disconnected += Drop;
        _air.Received += packet => Array.ForEach(_characteristics, one => one.Notify(packet));
    }

    public event Action<PropertyChanges> Changed;

    public ObjectPath ObjectPath { get; }

    public IEnumerable<IDBusObject> Objects => [this, .. _characteristics];

    public void List(Action<ObjectPath, string, Dictionary<string, object>> add, bool isDiscovering)
    {
        bool isHeard = isDiscovering && _patch?.IsAdvertising != false;
        _isKnown |= isHeard;
        if (!_isKnown)
        {
            return;
        }

        Dictionary<string, object> properties = new()
        {
            ["Address"] = _address,
            ["UUIDs"] = new[] { _patch is null ? "0000180d-0000-1000-8000-00805f9b34fb" : PatchService.ServiceUuid },
            ["Connected"] = _isConnected,
            ["ServicesResolved"] = _areServicesResolved,
        };
        if (isHeard)
        {
            properties["RSSI"] = (short)-60;
        }

        add(ObjectPath, "org.bluez.Device1", properties);
        foreach (Characteristic one in _areServicesResolved ? _characteristics : [])
        {
            add(one.ObjectPath, "org.bluez.GattCharacteristic1", new() { ["UUID"] = one.Uuid });
        }
    }

    public async Task ConnectAsync()
    {
        _bluez.Enter("Connect");
        if (_isConnected || _patch?.IsAdvertising != true)
        {
            throw _isConnected ? Error("AlreadyConnected") : Error("Failed", "le-connection-abort-by-local");
        }

        await _air.ConnectKeyedAsync(CancellationToken.None);
        _isConnected = true;
        Changed?.Invoke(PropertyChanges.ForProperty("Connected", true));
        _ = ResolveAsync();
    }

    public Task DisconnectAsync()
    {
        bool wasConnected = _isConnected;
        Drop();
        return wasConnected ? Task.CompletedTask : throw Error("NotConnected");
    }

    public Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler) =>
        SignalWatcher.AddAsync(this, nameof(Changed), handler);

    public void Drop()
    {
        if (_isConnected)
        {
            _air.DisconnectAsync();
            _isConnected = _areServicesResolved = _isNotifying = false;
            Changed?.Invoke(new PropertyChanges([new("ServicesResolved", false), new("Connected", false)]));
        }
    }

    private async Task ResolveAsync()
    {
        await Task.Delay(100);
        _areServicesResolved = _isConnected;
        Changed?.Invoke(PropertyChanges.ForProperty("ServicesResolved", _areServicesResolved));
    }

    private async Task WriteAsync(byte[] value)
    {
        if (_isWriting || value.Length > 20)
        {
            throw Error(_isWriting ? "InProgress" : "InvalidValueLength");
        }

        try
        {
            _isWriting = true;
            await _air.WriteAsync(value);
            await Task.Delay(5);
        }
        catch (IOException)
        {
            throw Error("Failed", "Not connected");
        }
        finally
        {
            _isWriting = false;
        }
    }

    internal sealed class Characteristic(StandInDevice device, ObjectPath path, string uuid) : ICharacteristicSide
    {
        public event Action<PropertyChanges> Changed;

        public ObjectPath ObjectPath => path;

        public string Uuid => uuid;

        public Task WriteValueAsync(byte[] value, IDictionary<string, object> options)
        {
            device._bluez.Enter("WriteValue");
            bool isRequest = !options.TryGetValue("type", out object type) || type is "request";
            return uuid == PatchService.KeyedCommandsUuid && isRequest
                ? device.WriteAsync(value)
                : throw Error("NotSupported");
        }

        public Task StartNotifyAsync()
        {
            device._bluez.Enter("StartNotify");
            if (!device._areServicesResolved || uuid != PatchService.KeyedRecordsUuid)
            {
                throw Error(device._areServicesResolved ? "NotSupported" : "NotConnected");
            }

            device._isNotifying = true;
            Changed?.Invoke(PropertyChanges.ForProperty("Notifying", true));
            return Task.CompletedTask;
        }

        public Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler) =>
            SignalWatcher.AddAsync(this, nameof(Changed), handler);

        public void Notify(byte[] packet)
        {
            if (device._isNotifying && uuid == PatchService.KeyedRecordsUuid)
            {
                Changed?.Invoke(PropertyChanges.ForProperty("Value", packet));
            }
        }
    }
}
