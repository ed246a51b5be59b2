using System;
using nanoFramework.Device.Bluetooth.Advertisement;

namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile;

public class GattServiceProvider
{
    internal GattServiceProvider()
    {
    }

    public GattLocalService Service { get; } = new();

    public static GattServiceProviderResult Create(Guid serviceUuid)
    {
        var services = BluetoothLEServer.Instance.Services;
        if (services.Count == 0 && serviceUuid.Equals(Utilities.CreateUuidFromShortCode(0x180A)))
        {
            throw new OutOfMemoryException("Device Information as the first service recurses without end.");
        }

        services.Add(serviceUuid.ToString());
        return new GattServiceProviderResult();
    }

    public void StartAdvertising(GattServiceProviderAdvertisingParameters parameters)
    {
        var server = BluetoothLEServer.Instance;
        server.IsRunning = !server.IsRunning ? true : throw new InvalidOperationException("Already advertising.");
        server.AdvertisedName = parameters.Name;
        server.IsAdvertising = true;
    }

    /// <summary>Shuts the stack down, which loses its bonds, with no event for a connection that this ends.</summary>
    public void StopAdvertising()
    {
        var server = BluetoothLEServer.Instance;
        server.IsRunning = false;
        server.IsAdvertising = false;
        server.HasBond = false;
        server.IsLinkAuthenticated = false;
    }
}

public class GattServiceProviderResult
{
    internal GattServiceProviderResult()
    {
    }

    public GattServiceProvider ServiceProvider { get; } = new();
}

public class GattServiceProviderAdvertisingParameters
{
    public bool IsConnectable { get; set; }

    public bool IsDiscoverable { get; set; }

    public BluetoothLEAdvertisement Advertisement { get; } = new();

    /// <summary>Taken when the parameters are made, not when advertising starts.</summary>
    internal string Name { get; } = BluetoothLEServer.Instance.DeviceName;
}

public class GattLocalService
{
    internal GattLocalService()
    {
    }

    public GattLocalCharacteristicResult CreateCharacteristic(
        Guid characteristicUuid, GattLocalCharacteristicParameters parameters)
    {
        var characteristic = new GattLocalCharacteristic(characteristicUuid, parameters);
        if (BluetoothLEServer.Instance.Characteristics.Add(characteristic) > byte.MaxValue)
        {
            throw new InvalidOperationException("Events cannot tell so many characteristics apart.");
        }

        return new GattLocalCharacteristicResult { Characteristic = characteristic };
    }
}

public class GattLocalCharacteristicResult
{
    internal GattLocalCharacteristicResult()
    {
    }

    public GattLocalCharacteristic Characteristic { get; internal set; }
}
