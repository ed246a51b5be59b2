namespace QtPatch.Ecg;

/// <summary>
/// Where the chain gathers its next block, open to the firmware's loop so that the front end can write straight into
/// it. While <see cref="At"/> is under <see cref="PlainLimit"/>, writing a sample at <see cref="At"/> and adding
/// <see cref="LeadCount"/> to that is all that <see cref="EcgChain.Push"/> would do, at a third of the cost.
/// </summary>
internal sealed class SampleBuffer
{
    // Fields, because they are read for every sample and a getter costs twice as much.
    public readonly int LeadCount;

    /// <summary>Microvolts, leads interleaved: the samples that the filter still needs, and then the block.</summary>
    public readonly int[] Samples;

    public int At;
    public int PlainLimit;

    public SampleBuffer(int leadCount)
    {
        LeadCount = leadCount;
        Samples = new int[(LeadFilter.PastSamples + SignalPath.BlockLength) * leadCount];
        At = LeadFilter.PastSamples * leadCount;
    }
}
