namespace QtPatch.Ecg;

/// <summary>
/// A small convolutional network that scores each 20 ms of one lead for being where the T wave ends. Each of its
/// first four layers sees more of the trace, up to the whole wave, and the last two bring that back to the detail.
/// </summary>
internal sealed class TEndModel
{
    public const int StepMs = 20;
    public const int Steps = ModelInputs.SpanMs / StepMs;

    public readonly ModelInputs Inputs;
    public readonly Layer[] Layers;

    private readonly IPacer _pacer;

    /// <param name="weights">Layer after layer.</param>
    public TEndModel(short[] weights, IPacer pacer)
    {
        Inputs = new ModelInputs(pacer);
        _pacer = pacer;

        Layer detail = Hidden(20, new(Inputs.Slopes, -3, 9), new(Inputs.Heights, 0, 1));
        Layer limbs = Hidden(20, new(detail.Output, -1, 2), new(Inputs.Timing, 0, 1));
        Layer lobes = Hidden(10, new Feed(limbs.Output, -1, 3));
        Layer wave = Hidden(10, new(lobes.Output, -2, 1), new(lobes.Output, 0, 1), new(lobes.Output, 2, 1));
        Layer ends = Hidden(20, new(limbs.Output, 0, 1), new(wave.Output, 0, 1));
        var scores = new Layer(20, 2, isRectified: false, new(ends.Output, 0, 1), new(detail.Output, 0, 1));
        Layers = new[] { detail, limbs, lobes, wave, ends, scores };

        int weightCount = 0;
        foreach (Layer layer in Layers)
        {
            weightCount += layer.WeightCount;
        }

        IsFitted = weights.Length == weightCount;
        if (IsFitted)
        {
            SetWeights(weights);
        }
    }

    /// <summary>
    /// False if the weights are not for these layers. No T wave is then found, but beats are still averaged, which is
    /// how the examples for a new fit are made.
    /// </summary>
    public bool IsFitted { get; }

    /// <summary>For each step, the logarithm to base two of its odds.</summary>
    public FeatureMap Scores => Layers[Layers.Length - 1].Output;

    /// <summary>Scores the lead that <see cref="Inputs"/> was last loaded with.</summary>
    public void Run()
    {
        foreach (Layer layer in Layers)
        {
            layer.Run(_pacer);
        }
    }

    private static Layer Hidden(int positions, params Feed[] feeds) =>
        new(positions, Layer.MostUnits, isRectified: true, feeds);

    private void SetWeights(short[] weights)
    {
        int at = 0;
        foreach (Layer layer in Layers)
        {
            layer.SetWeights(weights, at);
            at += layer.WeightCount;
        }
    }
}
