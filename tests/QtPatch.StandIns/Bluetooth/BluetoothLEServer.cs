using System;
using System.Collections;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using QtPatch.StandIns;

namespace nanoFramework.Device.Bluetooth;

public class BluetoothLEServer
{
    internal BluetoothLEServer()
    {
    }

    public static BluetoothLEServer Instance => FakeEsp32.Current.Bluetooth;

    public string DeviceName { get; set; } = "nanoFramework";

    public GattSession Session { get; } = new();

    public DevicePairing Pairing { get; } = new();

    // The rest is the native stack's state, which the real class hides. FakePhone drives it.

    internal ArrayList Services { get; } = new();

    internal ArrayList Characteristics { get; } = new();

    internal bool IsRunning { get; set; }

    /// <summary>A connection stops it, and only an announced disconnection starts it again.</summary>
    internal bool IsAdvertising { get; set; }

    internal string AdvertisedName { get; set; }

    internal int Mtu { get; set; } = 23;

    internal int FreeBuffers { get; set; } = 12;

    /// <summary>It is kept in RAM, under the address that the phone had at the time.</summary>
    internal bool HasBond { get; set; }

    /// <summary>The connection that there is now has been authenticated.</summary>
    internal bool IsLinkAuthenticated { get; set; }

    internal int LeakedBytes { get; set; }
}

public static class Utilities
{
    public static Guid CreateUuidFromShortCode(ushort uuid16) =>
        new("0000" + uuid16.ToString("X4") + "-0000-1000-8000-00805f9b34fb");
}
