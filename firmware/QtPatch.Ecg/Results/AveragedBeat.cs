using System;

namespace QtPatch.Ecg;

/// <summary>The mean of a window's like beats, with its marks. Zero is the level just before the QRS.</summary>
public sealed class AveragedBeat : Intervals
{
    public const int SamplePeriodMs = 5;

    /// <summary>The sample on which the beats are aligned, within the QRS.</summary>
    public const int AlignmentIndex = 300 / SamplePeriodMs;

    /// <summary>Room for the longest QT and the flat stretch that shows its end.</summary>
    public const int Capacity = AlignmentIndex + (940 / SamplePeriodMs);

    public AveragedBeat(int leadCount)
    {
        Microvolts = new short[leadCount][];
        for (int lead = 0; lead < leadCount; lead++)
        {
            Microvolts[lead] = new short[Capacity];
        }
    }

    /// <summary>By lead, then by sample.</summary>
    public short[][] Microvolts { get; }

    /// <summary>The samples in use; 0 while there is no beat.</summary>
    public int Length { get; set; }

    /// <summary>A bit for each lead that holds a beat.</summary>
    public int LeadMask { get; set; }

    /// <summary>The end of the window that it comes from.</summary>
    public long TimeMs { get; set; }

    /// <summary>The mean RR of the averaged beats.</summary>
    public int RrMs { get; set; } = Measure.Absent;

    /// <summary>The QRS onset, from the first sample. The other marks count from here.</summary>
    public int OnsetMs { get; set; } = Measure.Absent;

    /// <summary>Whether its beats each end at a premature one. Its RR is then that of the rhythm as a whole.</summary>
    internal bool IsCutShort { get; set; }

    /// <summary>See <see cref="WindowTally.IsRagged"/>.</summary>
    internal bool IsRagged { get; set; }

    /// <summary>Whether the signal has had pacing spikes of late.</summary>
    internal bool IsPaced { get; set; }

    /// <summary>Copies the leads that both beats have.</summary>
    public void CopyFrom(AveragedBeat source)
    {
        int leadCount = Microvolts.Length < source.Microvolts.Length ? Microvolts.Length : source.Microvolts.Length;
        for (int lead = 0; lead < leadCount; lead++)
        {
            Array.Copy(source.Microvolts[lead], Microvolts[lead], Capacity);
        }

        Length = source.Length;
        LeadMask = source.LeadMask & ((1 << leadCount) - 1);
        TimeMs = source.TimeMs;
        RrMs = source.RrMs;
        OnsetMs = source.OnsetMs;
        CopyMarks(source);
    }

    /// <summary>For a window that had no average.</summary>
    internal void SetEmpty(long timeMs)
    {
        TimeMs = timeMs;
        Length = LeadMask = 0;
        OnsetMs = Measure.Absent;
        ClearMarks();
    }
}
