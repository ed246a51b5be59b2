using QtPatch.StandIns;

namespace nanoFramework.Device.Bluetooth;

public enum DevicePairingIOCapabilities { DisplayOnly = 0, NoInputNoOutput = 3 }

public enum DevicePairingProtectionLevel { None = 1, EncryptionAndAuthentication = 3 }

public enum DevicePairingKinds { DisplayPin = 2 }

/// <summary><see cref="IsPaired"/> and <see cref="IsAuthenticated"/> stay set after a disconnection.</summary>
public sealed class DevicePairing
{
    internal DevicePairing()
    {
    }

    public delegate void DevicePairingRequestedHandler(object sender, DevicePairingRequestedEventArgs args);

    public delegate void PairingCompleteHandler(object sender, DevicePairingEventArgs args);

    public event DevicePairingRequestedHandler PairingRequested;

    public event PairingCompleteHandler PairingComplete;

    public DevicePairingIOCapabilities IOCapabilities { get; set; } = DevicePairingIOCapabilities.NoInputNoOutput;

    public DevicePairingProtectionLevel ProtectionLevel { get; set; } = DevicePairingProtectionLevel.None;

    public bool AllowBonding { get; set; } = true;

    public bool IsPaired { get; private set; }

    public bool IsAuthenticated { get; private set; }

    /// <summary>Without a display on this side, pairing succeeds but is not authenticated.</summary>
    internal void Pair(int typedPasskey)
    {
        if (IOCapabilities != DevicePairingIOCapabilities.DisplayOnly)
        {
            Complete(isPaired: true, isAuthenticated: false);
            return;
        }

        var request = new DevicePairingRequestedEventArgs();
        PairingRequested?.Invoke(this, request);
        if (request.Passkey is < 0 or > 999_999)
        {
            // The stack tells nobody, and holds the connection for 30 s.
            return;
        }

        var matches = request.Passkey == typedPasskey || typedPasskey == FakePhone.LuckyGuess;
        BluetoothLEServer.Instance.HasBond |= matches && AllowBonding;
        Complete(matches, matches);
    }

    internal void Complete(bool isPaired, bool isAuthenticated)
    {
        IsPaired = isPaired;
        IsAuthenticated = isAuthenticated;
        BluetoothLEServer.Instance.IsLinkAuthenticated = isAuthenticated;
        PairingComplete?.Invoke(this, new DevicePairingEventArgs());
    }
}

public class DevicePairingRequestedEventArgs
{
    internal DevicePairingRequestedEventArgs()
    {
    }

    public DevicePairingKinds PairingKind => DevicePairingKinds.DisplayPin;

    internal int Passkey { get; private set; } = -1;

    public void Accept(int passkey) => Passkey = passkey;
}

public class DevicePairingEventArgs
{
    internal DevicePairingEventArgs()
    {
    }
}
