using System;

namespace QtPatch.Protocol;

/// <summary>
/// Consecutive samples of one lead, in steps of 4 µV. A sample is a signed byte that is added to the one before, or an
/// escape and a signed 24-bit value. The first always has the long form, so that a record stands alone.
/// </summary>
internal sealed class WaveformCodec
{
    public const int LeadAt = 0;
    public const int PeriodAt = 1;
    public const int IndexAt = 3;
    public const int MaxBytes = FullBytes - 1 + LongFormBytes;

    /// <summary>About a fifth of a second at 200 Hz. The record then fits three small notifications.</summary>
    private const int FullBytes = 46;

    private const int SamplesAt = 7;
    private const int LongFormBytes = 4;
    private const int StepShift = 2;
    private const int Escape = 0x80;

    /// <summary>Further from any sample than a byte can reach.</summary>
    private const int NoPrevious = 1 << 24;

    public readonly byte[] Body = new byte[MaxBytes];

    public int Length = SamplesAt;

    private int _previous;
    private int _longForms;

    public int SampleCount => Length - SamplesAt - (_longForms * (LongFormBytes - 1));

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

    /// <param name="sampleIndex">The device time of the first sample, in sample periods.</param>
    public void Begin(int lead, int samplePeriodNs, int sampleIndex)
    {
        Body[LeadAt] = (byte)lead;
        Bytes.Put16(Body, PeriodAt, samplePeriodNs / SettingsCodec.PeriodStepNs);
        Bytes.Put32(Body, IndexAt, sampleIndex);
        Length = SamplesAt;
        _previous = NoPrevious;
        _longForms = 0;
    }

    /// <summary>True when the record is full.</summary>
    public bool Add(int microvolts)
    {
        int steps = microvolts >> StepShift;
        int change = steps - _previous;
        int at = Length;
        _previous = steps;
        if (change > -Escape && change < Escape)
        {
            Body[at++] = (byte)change;
        }
        else
        {
            Bytes.Put32(Body, at, (steps << 8) | Escape);
            at += LongFormBytes;
            _longForms++;
        }

        Length = at;
        return at >= FullBytes;
    }
}
