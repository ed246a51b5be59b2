using QtPatch.Ecg;

namespace QtPatch.Companion;

/// <summary>A measure in 16 bits, of which the lowest value means absent.</summary>
internal static class StoredMeasure
{
    public static short Pack(int value) =>
        value == Measure.Absent ? short.MinValue : (short)Math.Clamp(value, -short.MaxValue, short.MaxValue);

    public static int Unpack(short value) => value == short.MinValue ? Measure.Absent : value;
}
