using QtPatch.Hal;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>A piece of what a driver has read: its samples, and what else it had to tell among them.</summary>
internal sealed class Reel(int leadCount, int capacity, bool keepsInputs)
{
    /// <summary>What a playback does once the firmware has had a reel.</summary>
    public enum Ending
    {
        None,
        EndsStretch,
        StartsRecording,
    }

    /// <summary>Each sample's leads in turn.</summary>
    public int[] Microvolts { get; } = new int[leadCount * capacity];

    /// <summary>The same as the chip had them, before they became codes. Empty unless they were asked for.</summary>
    public int[] InputMicrovolts { get; } = new int[keepsInputs ? leadCount * capacity : 0];

    public int Samples { get; set; }

    public int Room => capacity - Samples;

    public List<Notice> Notices { get; } = [];

    /// <summary>What the firmware made of it, in order.</summary>
    public List<(int SamplesBefore, Action<IResultListener> Tell)> Results { get; } = [];

    public Ending End { get; set; }

    /// <summary>Periods without a sample, if any, and the driver's state after them.</summary>
    /// <param name="Sample">The index of the sample that it comes before.</param>
    public sealed record Notice(
        int Sample,
        int SkippedPeriods,
        int LeadsOffMask,
        int OverRangeMask,
        FrontEndFault Fault,
        int HighPassMillihertz);
}
