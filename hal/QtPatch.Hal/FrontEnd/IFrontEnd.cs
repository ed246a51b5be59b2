namespace QtPatch.Hal;

/// <summary>
/// The analogue front end, which also keeps the patch's time: from <see cref="Start"/> on, <see cref="Read"/> accounts
/// for every sample period, either as a sample or as a skipped one.
/// </summary>
public interface IFrontEnd
{
    /// <summary>The periods without a sample that came before this read's outcome. Valid when a read says so.</summary>
    int SkippedSamples { get; }

    /// <summary>A bit for each lead that has a loose electrode.</summary>
    int LeadsOffMask { get; }

    /// <summary>A bit for each lead that is beyond the input range. Its samples look like a flat line.</summary>
    int OverRangeMask { get; }

    FrontEndFault Fault { get; }

    bool Supports(int leadCount, int samplePeriodNs);

    /// <summary>
    /// Returns at once. The reads that follow set the chip up and test it, a short step each, and deliver samples
    /// within seconds. Call it again to change the arguments, which must be supported.
    /// </summary>
    void Start(int leadCount, int samplePeriodNs);

    /// <summary>Powers the chip down. Nothing is read, and no time is counted, until the next start.</summary>
    void Stop();

    /// <summary>
    /// Waits for the next sample, for two periods or a FIFO's block at most, and stores a value a lead from
    /// <paramref name="at"/> on. After a fault, reads keep trying to restart the chip.
    /// </summary>
    FrontEndEvents Read(int[] microvolts, int at = 0);
}
