using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>An averaged beat: a header with its marks, and runs of 16-bit samples.</summary>
internal static class AveragedBeatCodec
{
    public const int TimeBytes = 6;
    public const int LeadMaskAt = 8;
    public const int HeaderBytes = 13 + MarksCodec.Size;

    /// <summary>The most samples in one answer.</summary>
    public const int SamplesPerAnswer = 12;

    private const int SamplesPerPace = 12;

    public static void WriteHeader(byte[] bytes, int at, AveragedBeat beat)
    {
        Bytes.Put48(bytes, at, beat.TimeMs);
        Bytes.Put16(bytes, at + 6, beat.Length);
        bytes[at + LeadMaskAt] = (byte)beat.LeadMask;
        Bytes.PutMeasure(bytes, at + 9, beat.RrMs);
        Bytes.PutMeasure(bytes, at + 11, beat.OnsetMs);
        MarksCodec.Write(bytes, at + 13, beat);
    }

    /// <summary>Keeps the length and the leads within what the beat can hold.</summary>
    public static void ReadHeader(byte[] bytes, int at, AveragedBeat beat)
    {
        int length = Bytes.Get16(bytes, at + 6);
        beat.TimeMs = Bytes.Get48(bytes, at);
        beat.Length = length < AveragedBeat.Capacity ? length : AveragedBeat.Capacity;
        beat.LeadMask = bytes[at + LeadMaskAt] & ((1 << beat.Microvolts.Length) - 1);
        beat.RrMs = Bytes.GetMeasure(bytes, at + 9);
        beat.OnsetMs = Bytes.GetMeasure(bytes, at + 11);
        MarksCodec.Read(bytes, at + 13, beat);
    }

    public static void WriteSamples(byte[] bytes, int at, short[] microvolts, int first, int count, IPacer pacer)
    {
        for (int i = 0; i < count; i++)
        {
            if (i % SamplesPerPace == 0)
            {
                pacer.Pace();
            }

            Bytes.Put16(bytes, at + (2 * i), microvolts[first + i]);
        }
    }

    public static void ReadSamples(byte[] bytes, int at, short[] microvolts, int first, int count)
    {
        for (int i = 0; i < count; i++)
        {
            microvolts[first + i] = (short)Bytes.Get16(bytes, at + (2 * i));
        }
    }
}
