using Tmds.DBus;

namespace QtPatch.Receiver;

/// <summary>
/// A connection to BlueZ. When it ends, also with the process, BlueZ ends the search and the notifications that were
/// asked for over it.
/// </summary>
internal sealed class BlueZBus(string address) : IDisposable
{
    private const string Service = "org.bluez";
    private const string SwitchedOff =
        "The Bluetooth adapter is switched off. Try `rfkill unblock bluetooth`, and then `bluetoothctl power on`.";

    /// <summary>A call has no time limit of its own, and a daemon that hangs must not hold the receiver.</summary>
    private static readonly TimeSpan CallLimit = TimeSpan.FromSeconds(20);

    private readonly Connection _connection = new(new ClientConnectionOptions(address)
    {
        SynchronizationContext = SynchronizationContext.Current,
        RunContinuationsAsynchronously = true,
    });

    /// <summary>
    /// Makes a call to BlueZ. Whatever goes wrong becomes an <see cref="IOException"/> in plain words.
    /// </summary>
    /// <param name="harmlessError">The last part of the name of an error that counts as success.</param>
    public static async Task CallAsync(Func<Task> call, CancellationToken cancellation, string? harmlessError = null)
    {
        try
        {
            await call().WaitAsync(CallLimit, cancellation);
        }
        catch (DBusException failure) when (failure.ErrorName != $"org.bluez.Error.{harmlessError}")
        {
            throw Explain(failure);
        }
        catch (DBusException)
        {
            // What was asked for is so already.
        }
        catch (Exception failure) when (failure is DisconnectedException or ObjectDisposedException)
        {
            throw new IOException("The connection to BlueZ has ended.", failure);
        }
        catch (TimeoutException failure)
        {
            throw new IOException($"BlueZ did not answer within {CallLimit.TotalSeconds} s.", failure);
        }
    }

    public async Task OpenAsync(CancellationToken cancellation)
    {
        try
        {
            await CallAsync(_connection.ConnectAsync, cancellation);
        }
        catch (ConnectException failure)
        {
            throw new NoBluetoothException(
                $"No Bluetooth adapter can be reached, because D-Bus does not answer at {address}. "
                + "The receiver needs Linux with BlueZ, or else --connect.",
                failure);
        }
    }

    public T Proxy<T>(ObjectPath path) => _connection.CreateProxy<T>(Service, path);

    /// <param name="kind">The name of an interface.</param>
    public async Task<BlueZObject[]> ListAsync(string kind, CancellationToken cancellation)
    {
        var listing = Proxy<IObjectManager>(ObjectPath.Root).GetManagedObjectsAsync();
        await CallAsync(() => listing, cancellation);
        return
        [
            .. from entry in await listing
               where entry.Value.ContainsKey(kind)
               orderby entry.Key.ToString()
               select new BlueZObject(entry.Key, entry.Value[kind]),
        ];
    }

    /// <summary>The first that is switched on.</summary>
    public async Task<ObjectPath> FindAdapterAsync(CancellationToken cancellation)
    {
        BlueZObject[] adapters = await ListAsync(BlueZObject.Adapter, cancellation);
        return Array.Find(adapters, adapter => adapter.Is("Powered"))?.Path ?? throw new NoBluetoothException(
            adapters.Length == 0 ? "This computer has no Bluetooth adapter. Plug one in." : SwitchedOff);
    }

    public void Dispose() => _connection.Dispose();

    private static IOException Explain(DBusException failure) => failure.ErrorName switch
    {
        "org.freedesktop.DBus.Error.ServiceUnknown" or "org.freedesktop.DBus.Error.NameHasNoOwner"
            or "org.freedesktop.systemd1.NoSuchUnit" => new NoBluetoothException(
                "No Bluetooth adapter can be reached, because BlueZ is not running. Try `systemctl start bluetooth`.",
                failure),
        "org.freedesktop.DBus.Error.AccessDenied" => new NoBluetoothException(
            "This user may not use the Bluetooth adapter. Add them to the group bluetooth.", failure),
        "org.bluez.Error.NotReady" => new NoBluetoothException(SwitchedOff, failure),
        _ => new IOException($"Bluetooth failed: {failure.ErrorMessage} ({failure.ErrorName}).", failure),
    };
}
