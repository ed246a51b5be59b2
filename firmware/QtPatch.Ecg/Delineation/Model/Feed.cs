namespace QtPatch.Ecg;

/// <summary>The neighbouring positions of one map that a layer reads for each position of its own.</summary>
internal sealed class Feed
{
    public readonly FeatureMap Source;

    /// <summary>How many values are read.</summary>
    public readonly int Count;

    /// <summary>For each of the layer's positions, the index of the first value.</summary>
    public short[] Starts = null!;

    private readonly int _first;

    /// <param name="first">From the source's position at the same time as the layer's.</param>
    public Feed(FeatureMap source, int first, int positions)
    {
        Source = source;
        Count = positions * source.Width;
        _first = first;
    }

    /// <summary>Sets <see cref="Starts"/> for a layer with so many positions.</summary>
    public void Serve(int layerPositions)
    {
        Starts = new short[layerPositions];
        for (int position = 0; position < layerPositions; position++)
        {
            Starts[position] = (short)Source.IndexOf((position * Source.Positions / layerPositions) + _first);
        }
    }
}
