using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace QtPatch.Hal.Esp32;

/// <summary>A characteristic and its subscriber. Naming the client spares the stack a lock and an array.</summary>
internal sealed class Notifier
{
    private readonly GattLocalCharacteristic _characteristic;
    private GattSubscribedClient? _subscriber;

    public Notifier(GattLocalCharacteristic characteristic)
    {
        _characteristic = characteristic;
        characteristic.SubscribedClientsChanged += OnSubscribersChanged;
    }

    /// <summary>False only if the stack has no buffer now.</summary>
    public bool Notify(Buffer value)
    {
        var subscriber = _subscriber;
        return subscriber is null
            || _characteristic.NotifyValue(value, subscriber).Status == GattCommunicationStatus.Success;
    }

    public void Forget() => _subscriber = null;

    private void OnSubscribersChanged(GattLocalCharacteristic sender, object change)
    {
        var clients = sender.SubscribedClients;
        _subscriber = clients.Length == 0 ? null : clients[clients.Length - 1];
    }
}
