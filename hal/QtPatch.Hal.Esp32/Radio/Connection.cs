using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using nanoFramework.Device.Bluetooth.Security;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// Follows the one connection and its pairing. The stack's own <c>IsPaired</c>, <c>IsAuthenticated</c> and MTU outlive
/// a connection, so they are believed only at the moment when it announces them. It may announce the connection itself
/// after both, so only the end of one clears them.
/// </summary>
internal sealed class Connection
{
    public const int MaxPayloadBytes = 253;

    private const int MinPayloadBytes = 20;
    private const int HeaderBytes = 3;
    private const int Passkeys = 1_000_000;

    private readonly Random _random = new();
    private readonly BluetoothLEServer _server;
    private readonly RadioInbox _inbox;
    private bool _isRefusing;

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
        _isRefusing = false;
    }

    private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs change)
    {
        if (change.Status == GattSessionStatus.Active)
        {
            _inbox.Post(RadioEvent.Connected);
            return;
        }

        Forget();
        _inbox.Post(RadioEvent.Disconnected);
    }

    private void OnMtuChanged(object sender, EventArgs change)
    {
        var bytes = _server.Session.MaxMtuSize - HeaderBytes;
        if (bytes >= MinPayloadBytes)
        {
            PayloadBytes = bytes < MaxPayloadBytes ? bytes : MaxPayloadBytes;
        }
    }

    /// <summary>
    /// The stack has no call to refuse, and a passkey that is out of range leaves the phone waiting for 30 s. So a
    /// refusal asks for any passkey but the right one.
    /// </summary>
    private void OnPairingRequested(object sender, DevicePairingRequestedEventArgs request)
    {
        if (request.PairingKind == DevicePairingKinds.DisplayPin)
        {
            _isRefusing = !AllowsPairing;
            var offset = _isRefusing ? 1 + _random.Next(Passkeys - 1) : 0;
            request.Accept((Passkey + offset) % Passkeys);
        }
    }

    private void OnPairingComplete(object sender, DevicePairingEventArgs result)
    {
        IsAuthenticated = _server.Pairing.IsPaired && _server.Pairing.IsAuthenticated;
        if (IsAuthenticated && _isRefusing)
        {
            // A lucky guess at the wrong passkey.
            IsAuthenticated = false;
            DeviceBonding.DeleteAllBonds();
        }

        _inbox.Post(IsAuthenticated ? RadioEvent.Authenticated : RadioEvent.PairingFailed);
    }
}
