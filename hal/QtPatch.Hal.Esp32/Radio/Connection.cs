using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// Follows the one connection and its pairing. The stack's own <c>IsPaired</c>, <c>IsAuthenticated</c> and MTU outlive
/// a connection, so they are believed only at the moment when it announces them.
/// </summary>
internal sealed class Connection
{
    public const int MaxPayloadBytes = 253;

    private const int MinPayloadBytes = 20;
    private const int HeaderBytes = 3;

    // The stack must get an answer and has no call to refuse. It rejects a seventh digit, so the pairing fails.
    private const int UnusablePasskey = 1_000_000;

    private readonly BluetoothLEServer _server;
    private readonly RadioInbox _inbox;

    public Connection(BluetoothLEServer server, RadioInbox inbox)
    {
        _server = server;
        _inbox = inbox;
        server.Pairing.IOCapabilities = DevicePairingIOCapabilities.DisplayOnly;
        server.Pairing.ProtectionLevel = DevicePairingProtectionLevel.EncryptionAndAuthentication;
        server.Pairing.AllowBonding = true;
        server.Pairing.PairingRequested += OnPairingRequested;
        server.Pairing.PairingComplete += OnPairingComplete;
        server.Session.SessionStatusChanged += OnSessionChanged;
        server.Session.MaxPduSizeChanged += OnMtuChanged;
    }

    public int Passkey { get; set; }

    public bool AllowsPairing { get; set; }

    public bool IsAuthenticated { get; private set; }

    public int PayloadBytes { get; private set; } = MinPayloadBytes;

    public void Forget()
    {
        IsAuthenticated = false;
        PayloadBytes = MinPayloadBytes;
    }

    private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs change)
    {
        Forget();
        _inbox.Post(change.Status == GattSessionStatus.Active ? RadioEvent.Connected : RadioEvent.Disconnected);
    }

    private void OnMtuChanged(object sender, EventArgs change)
    {
        var bytes = _server.Session.MaxMtuSize - HeaderBytes;
        PayloadBytes = bytes < MinPayloadBytes ? MinPayloadBytes : bytes > MaxPayloadBytes ? MaxPayloadBytes : bytes;
    }

    private void OnPairingRequested(object sender, DevicePairingRequestedEventArgs request)
    {
        if (request.PairingKind == DevicePairingKinds.DisplayPin)
        {
            request.Accept(AllowsPairing ? Passkey : UnusablePasskey);
        }
    }

    private void OnPairingComplete(object sender, DevicePairingEventArgs result)
    {
        IsAuthenticated = _server.Pairing.IsPaired && _server.Pairing.IsAuthenticated;
        _inbox.Post(IsAuthenticated ? RadioEvent.Authenticated : RadioEvent.PairingFailed);
    }
}
