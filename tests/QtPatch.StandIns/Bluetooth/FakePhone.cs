using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace QtPatch.StandIns;

/// <summary>The far end of the stand-in stack. Characteristics are named by UUID, in full or as four digits.</summary>
public sealed class FakePhone
{
    /// <summary>Typing this guesses whatever passkey the stack has been given.</summary>
    public const int LuckyGuess = -1;

    /// <summary>Null while nothing is advertising.</summary>
    public string? AdvertisedName => Server.IsAdvertising ? Server.AdvertisedName : null;

    /// <summary>Native memory that the stack has lost.</summary>
    public int LeakedBytes => Server.LeakedBytes;

    private static BluetoothLEServer Server => BluetoothLEServer.Instance;

    public void Connect()
    {
        BeginConnecting();
        FinishConnecting();
    }

    /// <summary>
    /// The link works from here on, though the stack has not announced it. If it drops now, the stack says nothing.
    /// </summary>
    public void BeginConnecting()
    {
        Server.Mtu = Server.IsAdvertising ? 23 : throw new InvalidOperationException("Nothing is advertising.");
        Server.IsAdvertising = false;
    }

    public void FinishConnecting() => Server.Session.Change(GattSessionStatus.Active);

    /// <summary>The stack never asks for an identity key, so it cannot find the bond again.</summary>
    public void ChangeAddress() => Server.HasBond = false;

    public void Disconnect()
    {
        Server.IsLinkAuthenticated = false;
        Server.IsAdvertising = true;
        foreach (GattLocalCharacteristic characteristic in Server.Characteristics)
        {
            characteristic.Subscribe(false);
        }

        Server.Session.Change(GattSessionStatus.Closed);
    }

    public void ExchangeMtu(int mtu) => Server.Session.ChangeMtu(Server.Mtu = mtu);

    public void Pair(int passkey) => Server.Pairing.Pair(passkey);

    public void PairWithoutPasskey() => Server.Pairing.Complete(isPaired: true, isAuthenticated: false);

    public void UseBond() => Server.Pairing.Complete(Server.HasBond, Server.HasBond);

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

    private static bool MayUse(GattProtectionLevel level) =>
        level == GattProtectionLevel.Plain || Server.IsLinkAuthenticated;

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
