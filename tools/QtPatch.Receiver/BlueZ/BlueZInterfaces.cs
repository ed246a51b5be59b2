using System.Runtime.CompilerServices;
using Tmds.DBus;

// Tmds.DBus makes its proxies for these interfaces in an assembly of its own.
[assembly: InternalsVisibleTo(Connection.DynamicAssemblyName)]

namespace QtPatch.Receiver;

// The part of BlueZ's D-Bus API that the receiver uses.

[DBusInterface("org.freedesktop.DBus.ObjectManager")]
internal interface IObjectManager : IDBusObject
{
    /// <summary>By object, then by interface, then by property.</summary>
    Task<IDictionary<ObjectPath, IDictionary<string, IDictionary<string, object>>>> GetManagedObjectsAsync();
}

[DBusInterface(BlueZObject.Adapter)]
internal interface IAdapter : IDBusObject
{
    Task SetDiscoveryFilterAsync(IDictionary<string, object> filter);

    Task StartDiscoveryAsync();

    Task StopDiscoveryAsync();
}

[DBusInterface(BlueZObject.Device)]
internal interface IDevice : IDBusObject
{
    Task ConnectAsync();

    Task DisconnectAsync();

    Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler);
}

[DBusInterface(BlueZObject.Characteristic)]
internal interface ICharacteristic : IDBusObject
{
    Task WriteValueAsync(byte[] value, IDictionary<string, object> options);

    Task StartNotifyAsync();

    Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler);
}
