using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace QtPatch.StandIns;

/// <summary>The far end of the stand-in stack. Characteristics are named by UUID, in full or as four digits.</summary>
public sealed class FakePhone
{
    private bool _isAuthenticated;

    /// <summary>Null while the radio is off.</summary>
    public string? AdvertisedName => Server.IsRunning ? Server.AdvertisedName : null;

    private static BluetoothLEServer Server => BluetoothLEServer.Instance;

    public void Connect()
    {
        Server.Mtu = Server.IsRunning ? 23 : throw new InvalidOperationException("Nothing is advertising.");
        Server.Session.Change(GattSessionStatus.Active);
    }

    public void Disconnect()
    {
        _isAuthenticated = false;
        foreach (GattLocalCharacteristic characteristic in Server.Characteristics)
        {
            characteristic.Subscribe(false);
        }

        Server.Session.Change(GattSessionStatus.Closed);
    }

    public void ExchangeMtu(int mtu) => Server.Session.ChangeMtu(Server.Mtu = mtu);

    public void Pair(int passkey)
    {
        Server.Pairing.Pair(passkey);
        _isAuthenticated = Server.Pairing.IsAuthenticated;
    }

    public void PairWithoutPasskey() => Server.Pairing.Complete(isPaired: true, isAuthenticated: false);

    public void UseBond() => Server.Pairing.Complete(Server.HasBond, _isAuthenticated = Server.HasBond);

    /// <summary>Anyone may.</summary>
    public void Subscribe(string uuid) => Find(uuid).Subscribe(true);

    /// <summary>Null if the stack refuses.</summary>
    public byte[]? Read(string uuid) => MayUse(Find(uuid).Parameters.ReadProtectionLevel) ? Find(uuid).Read() : null;

    public bool Write(string uuid, byte[] value) =>
        MayUse(Find(uuid).Parameters.WriteProtectionLevel) && Find(uuid).Write(value);

    /// <summary>Takes the notifications that are waiting, which frees their buffers in the stack.</summary>
    public byte[][] Receive(string uuid)
    {
        var sent = Find(uuid).Sent;
        var values = (byte[][])sent.ToArray(typeof(byte[]));
        Server.FreeBuffers += sent.Count;
        sent.Clear();
        return values;
    }

    private bool MayUse(GattProtectionLevel level) => level == GattProtectionLevel.Plain || _isAuthenticated;

    private static GattLocalCharacteristic Find(string uuid)
    {
        var wanted = new Guid(uuid.Length == 4 ? "0000" + uuid + "-0000-1000-8000-00805f9b34fb" : uuid);
        foreach (GattLocalCharacteristic characteristic in Server.Characteristics)
        {
            if (characteristic.Uuid.Equals(wanted))
            {
                return characteristic;
            }
        }

        throw new ArgumentException("There is no characteristic " + uuid);
    }
}
