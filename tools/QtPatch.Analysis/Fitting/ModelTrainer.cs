using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// Fits the model's weights by Adam (Kingma and Ba 2015). It uses only arithmetic that IEEE 754 defines to the bit, in
/// one order and on one thread, so a seed gives the same weights on any machine.
/// </summary>
internal sealed class ModelTrainer
{
    private const int BatchSize = 4 * ModelGradient.LaneCount;
    private const float FirstRate = 0.01f;
    private const float MomentumKept = 0.9f;
    private const float SquaresKept = 0.995f;

    // The rate climbs over the first steps, while the gradients' sizes are still unknown.
    private const int WarmUpSteps = 300;

    // Each step shrinks the weights by this share of the rate, which keeps them from fitting single records.
    private const float Decay = 0.03f;

    private readonly ModelGradient _model = new();
    private readonly Random _random;
    private readonly float[] _momenta;
    private readonly float[] _squares;

    public ModelTrainer(int seed)
    {
        _random = new Random(seed);
        _momenta = new float[_model.Layers.Sum(layer => layer.Weights.Length)];
        _squares = new float[_momenta.Length];
        foreach (LayerGradient layer in _model.Layers)
        {
            float largest = MathF.Sqrt(3f / layer.WeightsPerUnit);
            for (int i = 0; i < layer.Weights.Length; i++)
            {
                layer.Weights[i] = largest * ((2 * _random.NextSingle()) - 1);
            }
        }
    }

    /// <summary>Returns the weights as the firmware takes them.</summary>
    /// <param name="onStep">It may throw to end the work.</param>
    public short[] Fit(Example[] examples, int steps, Action? onStep = null)
    {
        var lanes = new Example[ModelGradient.LaneCount];
        for (int step = 0; step < steps; step++)
        {
            onStep?.Invoke();
            for (int drawn = 0; drawn < BatchSize; drawn += lanes.Length)
            {
                for (int lane = 0; lane < lanes.Length; lane++)
                {
                    lanes[lane] = examples[_random.Next(examples.Length)];
                }

                _model.Add(lanes);
            }

            Step(FirstRate * Math.Min((step + 1f) / WarmUpSteps, 1) * (steps - step) / steps);
        }

        return [.. _model.Layers.SelectMany(layer => layer.Weights.Chunk(layer.WeightsPerUnit)).SelectMany(Rounded)];
    }

    private static short[] Rounded(float[] unit)
    {
        short[] weights = [.. unit.Select(weight => (short)MathF.Round(weight * (1 << Layer.WeightBits)))];
        return weights.Sum(weight => Math.Abs(weight)) < Layer.MostWeightSum
            ? weights
            : throw new InvalidOperationException("A unit's weights are too large for the firmware's sums.");
    }

    private void Step(float rate)
    {
        const float Tiny = 1e-8f;
        int at = 0;
        foreach (LayerGradient layer in _model.Layers)
        {
            for (int i = 0; i < layer.Weights.Length; i++, at++)
            {
                float gradient = layer.TakeGradient(i) / BatchSize;
                _momenta[at] = (MomentumKept * _momenta[at]) + ((1 - MomentumKept) * gradient);
                _squares[at] = (SquaresKept * _squares[at]) + ((1 - SquaresKept) * gradient * gradient);
                float pull = _momenta[at] / (MathF.Sqrt(_squares[at]) + Tiny);
                layer.Weights[i] -= rate * (pull + (Decay * layer.Weights[i]));
            }
        }
    }
}
