namespace QtPatch.Ecg;

/// <summary>A few values for each position along the beat: an input of the model, or what a layer made.</summary>
internal sealed class FeatureMap
{
    /// <summary>Values are in 1/64.</summary>
    public const int One = 64;

    // Positions of zeros beyond each end, so that a layer may look past the edge.
    private const int Margin = 4;

    public readonly short[] Values;
    public readonly int Positions;
    public readonly int Width;

    public FeatureMap(int positions, int width)
    {
        Values = new short[(positions + (2 * Margin)) * width];
        Positions = positions;
        Width = width;
    }

    public int IndexOf(int position) => (Margin + position) * Width;
}
