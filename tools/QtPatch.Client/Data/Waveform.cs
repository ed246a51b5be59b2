namespace QtPatch.Client;

/// <summary>
/// A moment of one lead as the patch sees it: hum and high frequencies are removed, drift is not, and the zero is
/// arbitrary. A piece that is lost is not sent again, and shows as a jump in the index.
/// </summary>
/// <param name="FirstIndex">The device time of the first sample, in sample periods.</param>
public sealed record Waveform(int Lead, long FirstIndex, int SamplePeriodNs, IReadOnlyList<int> Microvolts)
{
    /// <summary>The device time of a sample, on the same clock as the beats' marks.</summary>
    public double TimeMsOf(int sample) => (FirstIndex + sample) * (SamplePeriodNs / 1e6);
}
