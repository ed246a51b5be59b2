namespace nanoFramework.Device.Bluetooth.Advertisement;

public enum BluetoothLEAdvertisementPublisherStatus { Created = 0, Waiting = 1, Started = 2 }

public class BluetoothLEAdvertisement
{
}

public class BluetoothLEAdvertisementPublisher
{
    private const int AdvertisementBytes = 30;

    public BluetoothLEAdvertisementPublisher(BluetoothLEAdvertisement advertisement)
    {
    }

    public BluetoothLEAdvertisementPublisherStatus Status { get; private set; }

    /// <summary>Leaks the advertisement each time. While the stack is advertising, the status is waiting.</summary>
    public void Start()
    {
        var server = BluetoothLEServer.Instance;
        server.LeakedBytes += AdvertisementBytes;
        Status = server.IsAdvertising
            ? BluetoothLEAdvertisementPublisherStatus.Waiting
            : BluetoothLEAdvertisementPublisherStatus.Started;
        server.IsAdvertising = true;
    }
}
