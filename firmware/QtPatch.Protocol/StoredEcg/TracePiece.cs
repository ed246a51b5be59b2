using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>
/// Half a second of one lead at 200 Hz, in a byte a sample: a signed 24-bit level, and then each sample's step from
/// the level before. Small steps are exact to 4 µV, and those of a steep QRS to 64 µV. A step starts from where the
/// last one ended, so errors do not add up.
/// </summary>
internal static class TracePiece
{
    public const int Samples = 100;
    public const int DurationMs = Samples * AveragedBeat.SamplePeriodMs;
    public const int Size = LevelBytes + Samples;

    /// <summary>Stands for a sample that was lost or had no contact.</summary>
    public const int Missing = Measure.Absent;

    private const int LevelBytes = 3;
    private const int MissingCode = 0x80;
    private const int SamplesPerPace = 10;

    // A level is in units of 4 µV. Codes up to the first limit are so many units, and each one beyond it adds 16.
    private const int UnitBits = 2;
    private const int FineLimit = 64;
    private const int CoarseUnits = 16;
    private const int LargestCode = 127;

    /// <param name="stride">From one sample of the lead to its next.</param>
    public static void Write(byte[] bytes, int at, int[] microvolts, int from, int stride, IPacer pacer)
    {
        int first = from;
        for (int left = Samples - 1; left > 0 && microvolts[first] == Missing; left--)
        {
            first += stride;
            if (left % SamplesPerPace == 0)
            {
                pacer.Pace();
            }
        }

        int level = microvolts[first] == Missing ? 0 : (microvolts[first] + 2) >> UnitBits;
        Bytes.Put16(bytes, at, level);
        bytes[at + 2] = (byte)(level >> 16);
        for (int done = 0; done < Samples; done += SamplesPerPace)
        {
            pacer.Pace();
            level = WriteRun(bytes, at + LevelBytes + done, microvolts, from + (done * stride), stride, level);
        }
    }

    public static void Read(byte[] bytes, int at, int[] microvolts, int from)
    {
        int level = Bytes.Get16(bytes, at) | ((sbyte)bytes[at + 2] << 16);
        for (int i = 0; i < Samples; i++)
        {
            int code = bytes[at + LevelBytes + i];
            level += code == MissingCode ? 0 : UnitsOf((sbyte)code);
            microvolts[from + i] = code == MissingCode ? Missing : level << UnitBits;
        }
    }

    private static int WriteRun(byte[] bytes, int at, int[] microvolts, int from, int stride, int level)
    {
        for (int end = at + SamplesPerPace; at < end; at++, from += stride)
        {
            // The value that stands for a missing sample is far from any level, so the usual case takes one test.
            int step = ((microvolts[from] + 2) >> UnitBits) - level;
            if (step is >= -FineLimit and <= FineLimit)
            {
                bytes[at] = (byte)step;
                level += step;
            }
            else if (microvolts[from] == Missing)
            {
                bytes[at] = MissingCode;
            }
            else
            {
                int code = CoarseCodeOf(step);
                bytes[at] = (byte)code;
                level += UnitsOf(code);
            }
        }

        return level;
    }

    private static int CoarseCodeOf(int units)
    {
        int size = FineLimit + (((units < 0 ? -units : units) - FineLimit + (CoarseUnits / 2)) / CoarseUnits);
        size = size > LargestCode ? LargestCode : size;
        return units < 0 ? -size : size;
    }

    private static int UnitsOf(int code) => code switch
    {
        > FineLimit => FineLimit + ((code - FineLimit) * CoarseUnits),
        < -FineLimit => -FineLimit + ((code + FineLimit) * CoarseUnits),
        _ => code,
    };
}
