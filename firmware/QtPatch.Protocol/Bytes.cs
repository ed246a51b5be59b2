using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>Little-endian fields. Nothing here is unsigned, because the nanoCLR keeps a cast uint unsigned.</summary>
internal static class Bytes
{
    private const int AbsentMeasure = short.MinValue;

    public static void Put16(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
    }

    public static void Put32(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
        bytes[at + 2] = (byte)(value >> 16);
        bytes[at + 3] = (byte)(value >> 24);
    }

    public static void Put48(byte[] bytes, int at, long value)
    {
        Put32(bytes, at, (int)value);
        Put16(bytes, at + 4, (int)(value >> 32));
    }

    /// <summary>Signed 16 bits, the lowest value meaning absent. A larger value saturates.</summary>
    public static void PutMeasure(byte[] bytes, int at, int value)
    {
        value = value > short.MaxValue ? short.MaxValue : value;
        value = value < AbsentMeasure ? AbsentMeasure : value;
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
    }

    public static int Get16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

    public static int Get32(byte[] bytes, int at) =>
        bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

    public static long Get48(byte[] bytes, int at) =>
        Get16(bytes, at) + ((long)Get16(bytes, at + 2) << 16) + ((long)Get16(bytes, at + 4) << 32);

    public static int GetMeasure(byte[] bytes, int at)
    {
        int value = (short)Get16(bytes, at);
        return value == AbsentMeasure ? Measure.Absent : value;
    }

    /// <summary>Reads the low 32 bits of a count, and gives the count with those bits that is nearest.</summary>
    public static long GetNear(byte[] bytes, int at, long near) => near + (Get32(bytes, at) - (int)near);
}
