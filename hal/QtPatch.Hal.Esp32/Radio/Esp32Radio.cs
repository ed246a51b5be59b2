using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using nanoFramework.Device.Bluetooth.Security;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// The GATT server. Its handlers run when the loop yields, with the BLE host blocked until they answer, so they answer
/// at once and leave the work in the inbox.
/// </summary>
public sealed class Esp32Radio : IRadio, IAdvertisingCheck
{
    private readonly RadioInbox _inbox = new();
    private readonly Notifier?[] _notifiers = new Notifier[4];
    private readonly AdvertisingProbe _probe = new();
    private readonly byte[] _payloadBytes = new byte[Connection.MaxPayloadBytes];
    private readonly byte[] _batteryPercent = new byte[1];
    private readonly Buffer _payload;
    private readonly Connection _connection;
    private GattTable? _table;
    private bool _isOn;

    public Esp32Radio()
    {
        _payload = new Buffer(_payloadBytes);
        _connection = new Connection(BluetoothLEServer.Instance, _inbox);
    }

    public int PayloadBytes => _connection.PayloadBytes;

    /// <summary>The services are those of the first profile; a later one can change the name and passkey.</summary>
    public void Start(RadioProfile profile)
    {
        Stop();
        BluetoothLEServer.Instance.DeviceName = profile.Name;
        _connection.Passkey = profile.Passkey;
        _connection.AllowsPairing = true;
        _table ??= Offer(profile);
        var parameters = new GattServiceProviderAdvertisingParameters { IsConnectable = true, IsDiscoverable = true };
        _table.Patch.StartAdvertising(parameters);
        _probe.Advertisement = parameters.Advertisement;
        _isOn = true;
    }

    public void Stop()
    {
        if (!_isOn)
        {
            return;
        }

        // This shuts the whole stack down.
        _table!.Patch.StopAdvertising();
        _isOn = false;
        _connection.Forget();
        _inbox.Clear();
        foreach (var notifier in _notifiers)
        {
            notifier?.Forget();
        }
    }

    public bool CheckAdvertising() => _isOn && _probe.FindsAdvertising();

    public RadioEvent Poll() => _inbox.Take();

    public int ReadCommand(byte[] buffer)
    {
        var command = _inbox.Command!;
        Array.Copy(command, buffer, command.Length < buffer.Length ? command.Length : buffer.Length);
        return command.Length;
    }

    public bool Notify(RadioChannel channel, byte[] data, int length)
    {
        // The loop may not yet have heard that its phone has left and a stranger has subscribed. And the stack would
        // cut a long notification short, and call that success.
        var connection = _connection;
        var mayHear = connection.IsAuthenticated || channel == RadioChannel.KeyedRecords;
        if (!mayHear || length > connection.PayloadBytes)
        {
            return false;
        }

        Array.Copy(data, _payloadBytes, length);
        _payload.Length = (uint)length;
        return _notifiers[(int)channel]!.Notify(_payload);
    }

    public void SetBatteryPercent(int percent) => _batteryPercent[0] = (byte)percent;

    public void AllowPairing(bool allowed) => _connection.AllowsPairing = allowed;

    public void ForgetPhones() => DeviceBonding.DeleteAllBonds();

    private GattTable Offer(RadioProfile profile)
    {
        var table = new GattTable(profile);
        _notifiers[(int)RadioChannel.Records] = new Notifier(table.Records);
        _notifiers[(int)RadioChannel.HeartRate] = new Notifier(table.HeartRate);
        _notifiers[(int)RadioChannel.Battery] = new Notifier(table.BatteryLevel);
        table.Commands.WriteRequested += OnCommand;
        table.BatteryLevel.ReadRequested += OnBatteryRead;
        if (table.KeyedRecords != null && table.KeyedCommands != null)
        {
            _notifiers[(int)RadioChannel.KeyedRecords] = new Notifier(table.KeyedRecords);
            table.KeyedCommands.WriteRequested += OnCommand;
        }

        return table;
    }

    private void OnBatteryRead(GattLocalCharacteristic sender, GattReadRequestedEventArgs read) =>
        read.GetRequest().RespondWithValue(new Buffer(_batteryPercent));

    /// <summary>Answers exactly once: a second answer, or none, can leave a native mutex locked.</summary>
    private void OnCommand(GattLocalCharacteristic sender, GattWriteRequestedEventArgs write)
    {
        var request = write.GetRequest();
        var value = request.Value;
        var command = new byte[value.Length];
        DataReader.FromBuffer(value).ReadBytes(command);
        var radioEvent = sender == _table!.Commands ? RadioEvent.Command : RadioEvent.KeyedCommand;
        if (_inbox.Post(radioEvent, command))
        {
            request.Respond();
        }
        else
        {
            request.RespondWithProtocolError(GattProtocolError.InsufficientResources);
        }
    }
}
