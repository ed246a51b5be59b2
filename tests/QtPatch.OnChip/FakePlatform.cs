using System;
using System.Collections;
using QtPatch.Hal;

namespace QtPatch.OnChip;

/// <summary>The other ports, in memory: a radio that a test speaks through, files, battery and system.</summary>
public sealed class FakePlatform : IRadio, IStorage, IBattery, ISystem
{
    private readonly ArrayList _events = new();
    private readonly ArrayList _names = new();
    private readonly ArrayList _files = new();
    private byte[] _command = new byte[0];
    private int _random = -12_345;

    /// <summary>The notifications of the patch's own service, as byte arrays.</summary>
    public ArrayList Frames { get; } = new();

    public int HeartRateBpm { get; private set; }

    public ArrayList Console { get; } = new();

    public int Passkey { get; private set; }

    public int PayloadBytes => 20;

    public ResetCause ResetCause => ResetCause.PowerOn;

    public void Raise(RadioEvent radioEvent) => _events.Add((int)radioEvent);

    public void Send(params byte[] command)
    {
        _command = command;
        Raise(RadioEvent.Command);
    }

    public void SendKeyed(byte[] packet)
    {
        _command = packet;
        Raise(RadioEvent.KeyedCommand);
    }

    public RadioEvent Poll()
    {
        if (_events.Count == 0)
        {
            return RadioEvent.None;
        }

        var next = (RadioEvent)(int)_events[0];
        _events.RemoveAt(0);
        return next;
    }

    public int ReadCommand(byte[] buffer)
    {
        Array.Copy(_command, buffer, _command.Length);
        return _command.Length;
    }

    public bool Notify(RadioChannel channel, byte[] data, int length)
    {
        if (channel == RadioChannel.HeartRate)
        {
            HeartRateBpm = data[1];
        }
        else if (channel is RadioChannel.Records or RadioChannel.KeyedRecords)
        {
            var frame = new byte[length];
            Array.Copy(data, frame, length);
            Frames.Add(frame);
        }

        return true;
    }

    public void Start(RadioProfile profile) => Passkey = profile.Passkey;

    public void Stop() => _events.Clear();

    public void SetBatteryPercent(int percent) { }

    public void AllowPairing(bool allowed) { }

    public void ForgetPhones() { }

    public int LengthOf(string name) => Contents(name).Length;

    public bool Read(string name, int offset, byte[] buffer, int count)
    {
        bool fits = offset + count <= LengthOf(name);
        if (fits)
        {
            Array.Copy(Contents(name), offset, buffer, 0, count);
        }

        return fits;
    }

    public bool Write(string name, int offset, byte[] buffer, int count)
    {
        byte[] old = Contents(name);
        var bytes = new byte[offset + count > old.Length ? offset + count : old.Length];
        Array.Copy(old, bytes, old.Length);
        Array.Copy(buffer, 0, bytes, offset, count);
        Delete(name);
        _names.Add(name);
        _files.Add(bytes);
        return true;
    }

    public bool Delete(string name)
    {
        if (_names.Contains(name))
        {
            _files.RemoveAt(_names.IndexOf(name));
            _names.Remove(name);
        }

        return true;
    }

    public bool Rename(string name, string newName) =>
        Write(newName, 0, Contents(name), LengthOf(name)) && Delete(name);

    public int ReadMillivolts() => 4200;

    public int MeasureFreeHeapBytes() => 50_000;

    public int NextRandom() => _random *= 48_271;

    public void Log(string line) => Console.Add(line);

    public void Sleep(int durationMs) { }

    private byte[] Contents(string name) => _names.Contains(name) ? (byte[])_files[_names.IndexOf(name)] : new byte[0];
}
