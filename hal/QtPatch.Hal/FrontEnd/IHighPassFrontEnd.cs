namespace QtPatch.Hal;

/// <summary>A front end that bends the T wave with a first-order high-pass, which the signal chain must undo.</summary>
public interface IHighPassFrontEnd : IBlockFrontEnd
{
    /// <summary>The corner. It is known by the first sample after a start.</summary>
    int HighPassMillihertz { get; }
}
