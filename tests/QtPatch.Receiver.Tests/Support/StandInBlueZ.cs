using System.Runtime.CompilerServices;
using Tmds.DBus;
using Properties = System.Collections.Generic.IDictionary<string, object>;

[assembly: InternalsVisibleTo(Connection.DynamicAssemblyName)]

namespace QtPatch.Receiver.Tests;

// These are spelled out again from BlueZ's documents, so that a mistake in the transport's own cannot cancel out.

[DBusInterface("org.freedesktop.DBus.ObjectManager")]
internal interface IManagerSide : IDBusObject
{
    Task<IDictionary<ObjectPath, IDictionary<string, Properties>>> GetManagedObjectsAsync();
}

[DBusInterface("org.bluez.Adapter1")]
internal interface IAdapterSide : IDBusObject
{
    Task SetDiscoveryFilterAsync(Properties filter);

    Task StartDiscoveryAsync();

    Task StopDiscoveryAsync();
}

/// <summary>
/// BlueZ as org.bluez.Adapter(5), org.bluez.Device(5) and org.bluez.GattCharacteristic(5) describe it, with their
/// errors. It stays on the thread that starts it.
/// </summary>
internal sealed class StandInBlueZ : IManagerSide, IDisposable
{
    private readonly Connection _connection;
    private readonly Dictionary<string, Queue<string>> _failures = [];
    private readonly List<StandInDevice> _devices = [];
    private bool _isDiscovering;

    private StandInBlueZ(PrivateBus bus) => _connection = new Connection(
        new ClientConnectionOptions(bus.Address) { SynchronizationContext = SynchronizationContext.Current });

    public ObjectPath ObjectPath => ObjectPath.Root;

    public bool HasAdapter { get; set; } = true;

    public bool IsPowered { get; set; } = true;

    public static async Task<StandInBlueZ> StartAsync(PrivateBus bus, params ServedPatch[] patches)
    {
        var bluez = new StandInBlueZ(bus);
        await bluez._connection.ConnectAsync();
        await bluez._connection.RegisterObjectsAsync([bluez, new Adapter(bluez)]);

        // Another program's search shows its devices to every client.
        await bluez.AddAsync(null);
        foreach (ServedPatch patch in patches)
        {
            await bluez.AddAsync(patch);
        }

        await bluez._connection.RegisterServiceAsync("org.bluez");
        return bluez;
    }

    public static DBusException Error(string name, string message = "Refused") =>
        new($"org.bluez.Error.{name}", message);

    /// <summary>The next calls of that method fail with these errors.</summary>
    public void Fail(string method, params string[] errors) => _failures[method] = new Queue<string>(errors);

    public int FailuresLeft => _failures.Values.Sum(errors => errors.Count);

    /// <summary>Each method begins with this.</summary>
    public void Enter(string method)
    {
        if (!IsPowered)
        {
            throw Error("NotReady", "Resource Not Ready");
        }

        if (_failures.GetValueOrDefault(method)?.TryDequeue(out string error) == true)
        {
            throw Error(error);
        }
    }

    public Task<IDictionary<ObjectPath, IDictionary<string, Properties>>> GetManagedObjectsAsync()
    {
        Dictionary<ObjectPath, IDictionary<string, Properties>> objects = [];
        Add("/org/bluez", "org.bluez.AgentManager1", []);
        if (HasAdapter)
        {
            Add("/org/bluez/hci0", "org.bluez.Adapter1", new() { ["Powered"] = IsPowered });
            _devices.ForEach(device => device.List(Add, _isDiscovering));
        }

        return Task.FromResult<IDictionary<ObjectPath, IDictionary<string, Properties>>>(objects);

        void Add(ObjectPath path, string kind, Dictionary<string, object> properties) =>
            objects[path] = new Dictionary<string, Properties> { [kind] = properties };
    }

    public void Dispose()
    {
        _devices.ForEach(device => device.Drop());
        _connection.Dispose();
    }

    private Task AddAsync(ServedPatch patch)
    {
        _devices.Add(new StandInDevice(this, $"24:6F:28:00:00:{_devices.Count:X2}", patch));
        return _connection.RegisterObjectsAsync(_devices[^1].Objects);
    }

    private sealed class Adapter(StandInBlueZ bluez) : IAdapterSide
    {
        public ObjectPath ObjectPath => "/org/bluez/hci0";

        public Task SetDiscoveryFilterAsync(Properties filter)
        {
            bluez.Enter("SetDiscoveryFilter");
            return filter.All(one => one is { Key: "UUIDs", Value: string[] } or { Key: "Transport", Value: "le" })
                ? Task.CompletedTask
                : throw Error("InvalidArguments");
        }

        public Task StartDiscoveryAsync() => Discover("StartDiscovery", isOn: true);

        public Task StopDiscoveryAsync() => Discover("StopDiscovery", isOn: false);

        private Task Discover(string method, bool isOn)
        {
            bluez.Enter(method);
            bool isChange = bluez._isDiscovering != isOn;
            bluez._isDiscovering = isOn;
            return isChange ? Task.CompletedTask : throw Error(isOn ? "InProgress" : "Failed");
        }
    }
}
