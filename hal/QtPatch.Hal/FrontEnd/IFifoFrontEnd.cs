namespace QtPatch.Hal;

/// <summary>A front end that keeps its samples for long enough to let the processor sleep between fills.</summary>
public interface IFifoFrontEnd : IBlockFrontEnd
{
    /// <summary>
    /// The latest time for the next fill, on the board's clock. Unlike the time that a fill returns, it leaves room
    /// only for waking up, and none for a flash write.
    /// </summary>
    long LatestFillUs { get; }
}
