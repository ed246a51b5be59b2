namespace QtPatch.Hal;

/// <summary>
/// A front end that says when it must next be read, and then delivers all that it has: one sample, or a FIFO full. The
/// firmware uses this in place of <see cref="IFrontEnd.Read"/> where a front end has it.
/// </summary>
public interface IBlockFrontEnd : IFrontEnd
{
    /// <summary>
    /// Waits until the next samples are due, and adds them to the ring with any skips and lead faults among them.
    /// Returns when to come again, on the board's clock. To come up to a sample period later than that loses nothing.
    /// </summary>
    long Fill(SampleRing ring);
}
