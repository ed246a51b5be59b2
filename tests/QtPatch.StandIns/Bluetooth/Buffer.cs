using System;

namespace nanoFramework.Device.Bluetooth;

public class Buffer
{
    private uint _length;

    public Buffer(byte[] array)
    {
        Data = array;
        _length = (uint)array.Length;
    }

    public uint Length
    {
        get => _length;
        set => _length = value <= Data.Length ? value : throw new ArgumentException();
    }

    internal byte[] Data { get; }

    internal byte[] Copy(int limit = int.MaxValue)
    {
        var copy = new byte[Length < limit ? (int)Length : limit];
        Array.Copy(Data, copy, copy.Length);
        return copy;
    }
}

public class DataReader
{
    private readonly Buffer _buffer;

    private DataReader(Buffer buffer) => _buffer = buffer;

    public static DataReader FromBuffer(Buffer buffer) => new(buffer);

    public void ReadBytes(byte[] value) => Array.Copy(_buffer.Copy(), value, value.Length);
}
