using System.Diagnostics;
using QtPatch.Protocol;
using Tmds.DBus;

namespace QtPatch.Receiver;

/// <summary>
/// Looks for a patch that advertises. Only a handshake tells ours from a neighbour's, so it takes them in turn, until
/// one has proven the key.
/// </summary>
/// <param name="bluetoothAddress">If there is one, no other patch is tried.</param>
internal sealed class PatchFinder(string? bluetoothAddress)
{
    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);

    /// <summary>The one whose turn was longest ago comes first.</summary>
    private readonly List<string> _tried = [];
    private string? _ours = bluetoothAddress;

    /// <summary>From now on it is looked for alone, so that no neighbour's makes us miss one of its visits.</summary>
    public void KeepToLastFound() => _ours = _tried[^1];

    public async Task<ObjectPath> FindAsync(BlueZBus bus, CancellationToken cancellation)
    {
        ObjectPath adapterPath = await bus.FindAdapterAsync(cancellation);
        IAdapter adapter = bus.Proxy<IAdapter>(adapterPath);
        var filter = new Dictionary<string, object>
        {
            ["Transport"] = "le",
            ["UUIDs"] = new[] { PatchService.ServiceUuid },
        };
        await BlueZBus.CallAsync(() => adapter.SetDiscoveryFilterAsync(filter), cancellation);
        await BlueZBus.CallAsync(adapter.StartDiscoveryAsync, cancellation, harmlessError: "InProgress");
        BlueZObject found = await WatchAsync(bus, adapterPath, cancellation);

        // Many controllers connect badly while they scan.
        await BlueZBus.CallAsync(adapter.StopDiscoveryAsync, cancellation, harmlessError: "Failed");
        _tried.Remove(AddressOf(found));
        _tried.Add(AddressOf(found));
        return found.Path;
    }

    private static string AddressOf(BlueZObject device) => $"{device.Properties["Address"]}";

    private async Task<BlueZObject> WatchAsync(BlueZBus bus, ObjectPath adapter, CancellationToken cancellation)
    {
        for (var searching = Stopwatch.StartNew(); searching.Elapsed < LongestSearch;)
        {
            BlueZObject[] devices = await bus.ListAsync(BlueZObject.Device, cancellation);
            IEnumerable<BlueZObject> patches = devices.Where(device => device.IsUnder(adapter) && IsWanted(device));
            if (patches.MinBy(patch => _tried.IndexOf(AddressOf(patch))) is { } found)
            {
                return found;
            }

            await Task.Delay(Glance, cancellation);
        }

        throw new IOException("No patch is advertising. It may be asleep, far away, or with a phone.");
    }

    /// <summary>
    /// BlueZ also lists devices that it heard long ago, but without a signal strength. And it keeps the connection of a
    /// receiver that was killed, whose patch then does not advertise.
    /// </summary>
    private bool IsWanted(BlueZObject device) =>
        device.Has("UUIDs", PatchService.ServiceUuid)
        && (_ours is null || device.Has("Address", _ours))
        && (device.Properties.ContainsKey("RSSI") || device.Is("Connected"));
}
