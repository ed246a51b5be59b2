using nanoFramework.Device.Bluetooth.Advertisement;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// Finds out whether the stack is advertising. It has no call to ask, but refuses to start while it is. Unlike a
/// restart, that neither stalls the loop for long nor loses the bonds.
/// </summary>
internal sealed class AdvertisingProbe
{
    /// <summary>Each leaks 30 bytes of native memory. After so many, the radio is restarted instead.</summary>
    private const int MaxProbes = 1000;

    private int _probes;

    /// <summary>The one that is on the air.</summary>
    public BluetoothLEAdvertisement? Advertisement { get; set; }

    public bool FindsAdvertising()
    {
        if (_probes == MaxProbes || Advertisement == null)
        {
            return false;
        }

        _probes++;
        var publisher = new BluetoothLEAdvertisementPublisher(Advertisement);
        publisher.Start();
        return publisher.Status != BluetoothLEAdvertisementPublisherStatus.Started;
    }
}
