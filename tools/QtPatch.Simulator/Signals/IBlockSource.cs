namespace QtPatch.Simulator;

/// <summary>A source that is quicker when it is asked for many samples at once.</summary>
internal interface IBlockSource : ISignalSource
{
    /// <summary>Stores the same values as so many single samples would give, as [lead][sample].</summary>
    void Sample(long firstTimeNs, int periodNs, double[][] microvolts, int count);
}
