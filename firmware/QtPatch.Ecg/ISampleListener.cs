namespace QtPatch.Ecg;

/// <summary>Receives the chain's input at 200 Hz, before any filter. It must not use the chain.</summary>
public interface ISampleListener
{
    /// <summary>Gives the time of the next sample: before the first, and after every gap.</summary>
    void OnResume(long timeMs);

    /// <summary>Takes at most <see cref="EcgChain.BlockSamples"/>, with their leads interleaved.</summary>
    /// <param name="usableLeadMask">A bit for each lead that has contact and is in range.</param>
    void OnSamples(int[] microvolts, int at, int sampleCount, int usableLeadMask);
}
