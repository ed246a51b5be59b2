using System;

namespace QtPatch.Protocol;

/// <summary>
/// Consecutive samples of one lead, in steps of 4 µV. A sample is a signed byte that is added to the one before, or an
/// escape and a signed 24-bit value. The first always has the long form, so that a record stands alone.
/// </summary>
internal static class WaveformCodec
{
    public const int LeadAt = 0;
    public const int PeriodAt = 1;
    public const int IndexAt = 3;
    public const int SamplesAt = 7;

    private const int LongFormBytes = 4;
    private const int StepShift = 2;
    private const int Escape = 0x80;

    public static void WriteHeader(byte[] bytes, int at, int lead, int samplePeriodNs, int sampleIndex)
    {
        bytes[at + LeadAt] = (byte)lead;
        Bytes.Put16(bytes, at + PeriodAt, samplePeriodNs / SettingsCodec.PeriodStepNs);
        Bytes.Put32(bytes, at + IndexAt, sampleIndex);
    }

    /// <summary>Writes every other sample of a ring, and returns where the bytes end. A hot loop.</summary>
    /// <param name="ring">The low 16 bits of microvolts. Its length is a power of two.</param>
    /// <param name="steps">The last value written, from which the high bits are known.</param>
    /// <param name="isFirst">These begin the record.</param>
    public static int WriteSamples(byte[] bytes, int at, short[] ring, int index, int end, ref int steps, bool isFirst)
    {
        int mask = ring.Length - 1;
        int level = steps;
        int reach = isFirst ? 0 : Escape;
        for (; index != end; index += 2)
        {
            int change = (short)(ring[index & mask] - (level << StepShift)) >> StepShift;
            level += change;
            if (change < reach && change > -reach)
            {
                bytes[at++] = (byte)change;
            }
            else
            {
                bytes[at++] = Escape;
                bytes[at++] = (byte)level;
                bytes[at++] = (byte)(level >> 8);
                bytes[at++] = (byte)(level >> 16);
                reach = Escape;
            }
        }

        steps = level;
        return at;
    }

    /// <summary>Null if the body is malformed.</summary>
    public static int[]? ReadMicrovolts(byte[] body)
    {
        if (body.Length <= SamplesAt || body[SamplesAt] != Escape)
        {
            return null;
        }

        int[] samples = new int[body.Length];
        int count = 0;
        int steps = 0;
        for (int at = SamplesAt; at < body.Length; at += body[at] == Escape ? LongFormBytes : 1)
        {
            if (body[at] == Escape && at + LongFormBytes > body.Length)
            {
                return null;
            }

            steps = body[at] == Escape ? Bytes.Get32(body, at) >> 8 : steps + (sbyte)body[at];
            samples[count++] = steps << StepShift;
        }

        int[] microvolts = new int[count];
        Array.Copy(samples, microvolts, count);
        return microvolts;
    }
}
