using System;
using System.Collections;

namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile;

[Flags]
public enum GattCharacteristicProperties : uint { Read = 2, Write = 8, Notify = 16 }

public enum GattProtectionLevel { Plain = 0, EncryptionAndAuthenticationRequired = 3 }

public enum GattCommunicationStatus { Success = 0, Unreachable = 1 }

public class GattLocalCharacteristicParameters
{
    public GattCharacteristicProperties CharacteristicProperties { get; set; }

    public GattProtectionLevel ReadProtectionLevel { get; set; }

    public GattProtectionLevel WriteProtectionLevel { get; set; }

    public Buffer? StaticValue { get; set; }
}

public class GattLocalCharacteristic
{
    internal GattLocalCharacteristic(Guid uuid, GattLocalCharacteristicParameters parameters)
    {
        Uuid = uuid;
        Parameters = parameters;
    }

    public delegate void GattLocalCharacteristicReadEventHandler(
        GattLocalCharacteristic sender, GattReadRequestedEventArgs args);

    public delegate void GattLocalCharacteristicWriteEventHandler(
        GattLocalCharacteristic sender, GattWriteRequestedEventArgs args);

    public delegate void GattLocalCharacteristicClientsChangedEventHandler(GattLocalCharacteristic sender, object args);

    public event GattLocalCharacteristicReadEventHandler ReadRequested;

    public event GattLocalCharacteristicWriteEventHandler WriteRequested;

    public event GattLocalCharacteristicClientsChangedEventHandler SubscribedClientsChanged;

    public Guid Uuid { get; }

    public GattSubscribedClient[] SubscribedClients { get; private set; } = new GattSubscribedClient[0];

    internal GattLocalCharacteristicParameters Parameters { get; }

    internal ArrayList Sent { get; } = new();

    /// <summary>Ignores the protection level, and cuts a long value short while reporting success.</summary>
    public GattClientNotificationResult NotifyValue(Buffer value, GattSubscribedClient subscribedClient)
    {
        var server = BluetoothLEServer.Instance;
        if (server.FreeBuffers == 0)
        {
            return new GattClientNotificationResult { Status = GattCommunicationStatus.Unreachable };
        }

        server.FreeBuffers--;
        Sent.Add(value.Copy(limit: server.Mtu - 3));
        return new GattClientNotificationResult { Status = GattCommunicationStatus.Success };
    }

    internal void Subscribe(bool isSubscribed)
    {
        SubscribedClients = isSubscribed ? new[] { new GattSubscribedClient() } : new GattSubscribedClient[0];
        SubscribedClientsChanged?.Invoke(this, null);
    }

    internal byte[] Read()
    {
        var read = new GattReadRequestedEventArgs();
        ReadRequested?.Invoke(this, read);
        return (Parameters.StaticValue ?? read.GetRequest().Answer).Copy();
    }

    internal bool Write(byte[] value)
    {
        var write = new GattWriteRequestedEventArgs(value);
        WriteRequested?.Invoke(this, write);
        return write.GetRequest().Answers == 1
            ? write.GetRequest().ProtocolError == 0
            : throw new InvalidOperationException("A write that is not answered exactly once locks the stack.");
    }
}

public class GattSubscribedClient
{
    internal GattSubscribedClient()
    {
    }
}

public class GattClientNotificationResult
{
    internal GattClientNotificationResult()
    {
    }

    public GattCommunicationStatus Status { get; internal set; }
}
