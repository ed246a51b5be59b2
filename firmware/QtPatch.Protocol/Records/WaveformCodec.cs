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

    /// <summary>Writes the first sample, and returns where the bytes end.</summary>
    /// <param name="sample">The low 16 bits of microvolts.</param>
    /// <param name="steps">The last value written, from which the high bits are known.</param>
    public static int WriteFirst(byte[] bytes, int at, int sample, ref int steps)
    {
        steps += (short)(sample - (steps << StepShift)) >> StepShift;
        Bytes.Put32(bytes, at + SamplesAt, (steps << 8) | Escape);
        return at + SamplesAt + LongFormBytes;
    }

    /// <summary>
    /// Goes on with every other sample of a ring whose length is a power of two, and returns where the bytes end. A
    /// hot loop: a long form counts as two samples, so that noise cannot make it take longer.
    /// </summary>
    public static int WriteMore(byte[] bytes, int at, short[] ring, ref int nextIndex, int count, ref int steps)
    {
        int mask = ring.Length - 1;
        int level = steps;
        int index = nextIndex;
        for (; count > 0; count--, index += 2)
        {
            int change = (short)(ring[index & mask] - (level << StepShift)) >> StepShift;
            level += change;
            if (change is < Escape and > -Escape)
            {
                bytes[at++] = (byte)change;
            }
            else
            {
                bytes[at++] = Escape;
                bytes[at++] = (byte)level;
                bytes[at++] = (byte)(level >> 8);
                bytes[at++] = (byte)(level >> 16);
                count--;
            }
        }

        nextIndex = index;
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
