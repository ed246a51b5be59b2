using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>QR, QRS, QTpeak and QT in ten bits each, from the lowest bit up. The longest QT is 900 ms.</summary>
internal static class MarksCodec
{
    public const int Size = 5;

    private const int Absent = 1023;

    public static void Write(byte[] bytes, int at, Intervals marks)
    {
        int qt = Pack(marks.QtMs);
        int others = Pack(marks.QrMs) | (Pack(marks.QrsMs) << 10) | (Pack(marks.QtPeakMs) << 20);
        Bytes.Put32(bytes, at, others | (qt << 30));
        bytes[at + 4] = (byte)(qt >> 2);
    }

    public static void Read(byte[] bytes, int at, Intervals marks)
    {
        int low = Bytes.Get32(bytes, at);
        marks.QrMs = Unpack(low);
        marks.QrsMs = Unpack(low >> 10);
        marks.QtPeakMs = Unpack(low >> 20);
        marks.QtMs = Unpack(Bytes.Get16(bytes, at + 3) >> 6);
    }

    private static int Pack(int ms) => ms < 0 || ms > Absent ? Absent : ms;

    private static int Unpack(int bits) => (bits & Absent) == Absent ? Measure.Absent : bits & Absent;
}
