using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// Fits the weights of <see cref="LimbRanker"/>: a softmax over each example's limbs, and Adam on seeded mini-batches.
/// The loss is cross-entropy, plus a Huber loss on the T end that the limbs' mean gives, plus weight decay.
/// </summary>
internal sealed class RankerTrainer
{
    private const int Units = 8;
    private const int Stride = LimbRanker.WeightsPerUnit;
    private const int Output = Stride - 1;
    private const int Steps = 4000;
    private const float PullWeight = 0.4f;
    private const float ErrorScaleMs = 40;
    private const int BatchSize = 128;
    private const float FirstRate = 0.03f;
    private const float Decay = 7e-4f;

    private readonly Random _random = new(1);
    private readonly float[] _weights = new float[Units * Stride];
    private readonly float[] _gradient = new float[Units * Stride];
    private readonly float[] _mean = new float[Units * Stride];
    private readonly float[] _meanSquare = new float[Units * Stride];
    private readonly float[,] _activations = new float[LimbFinder.MostLimbs, Units];

    /// <summary>Scores all limbs alike. Examples are made with it, so that a fit owes nothing to the last.</summary>
    public static short[] Untrained => new short[Stride];

    public static short[] Fit(IReadOnlyList<LimbChoice> choices) => new RankerTrainer().Run(choices);

    private short[] Run(IReadOnlyList<LimbChoice> choices)
    {
        for (int i = 0; i < _weights.Length; i++)
        {
            _weights[i] = i % Stride == 0 ? 0 : _random.NextSingle() - 0.5f;
        }

        float batchWeight = BatchSize * choices.Average(choice => choice.Weight);
        for (int step = 1; step <= Steps; step++)
        {
            Array.Clear(_gradient);
            for (int i = 0; i < BatchSize; i++)
            {
                LimbChoice choice = choices[_random.Next(choices.Count)];
                AddGradient(choice, choice.Weight / batchWeight);
            }

            Descend(step);
        }

        // A unit that the decay has switched off would only cost time on the chip.
        return [.. _weights.Select(ToFixedPoint).Chunk(Stride).Where(unit => unit[Output] != 0).SelectMany(u => u)];
    }

    private void AddGradient(LimbChoice choice, float weight)
    {
        Span<float> odds = stackalloc float[choice.Features.Length];
        float total = 0;
        for (int limb = 0; limb < odds.Length; limb++)
        {
            total += odds[limb] = MathF.Exp(Score(choice.Features[limb], limb));
        }

        float meanErrorMs = 0;
        for (int limb = 0; limb < odds.Length; limb++)
        {
            meanErrorMs += (odds[limb] /= total) * choice.ErrorsMs[limb];
        }

        float pull = PullWeight * Math.Clamp(meanErrorMs / ErrorScaleMs, -2, 2) / ErrorScaleMs;
        for (int limb = 0; limb < odds.Length; limb++)
        {
            float error = weight
                * (odds[limb] - choice.Truth[limb] + (pull * odds[limb] * (choice.ErrorsMs[limb] - meanErrorMs)));
            float[] features = choice.Features[limb];
            for (int unit = 0, at = 0; unit < Units; unit++, at += Stride)
            {
                if (_activations[limb, unit] > 0)
                {
                    float unitError = error * _weights[at + Output];
                    _gradient[at] += unitError;
                    _gradient[at + Output] += error * _activations[limb, unit];
                    for (int i = 0; i < features.Length; i++)
                    {
                        _gradient[at + 1 + i] += unitError * features[i];
                    }
                }
            }
        }
    }

    private float Score(float[] features, int limb)
    {
        float score = 0;
        for (int unit = 0, at = 0; unit < Units; unit++, at += Stride)
        {
            float sum = _weights[at];
            for (int i = 0; i < features.Length; i++)
            {
                sum += _weights[at + 1 + i] * features[i];
            }

            score += (_activations[limb, unit] = Math.Max(sum, 0)) * _weights[at + Output];
        }

        return score;
    }

    private void Descend(int step)
    {
        float rate = FirstRate * (1 - ((float)step / Steps));
        float meanBias = 1 - MathF.Pow(0.9f, step), squareBias = 1 - MathF.Pow(0.99f, step);
        for (int i = 0; i < _weights.Length; i++)
        {
            float gradient = _gradient[i] + (i % Stride == 0 ? 0 : Decay * _weights[i]);
            _mean[i] = float.Lerp(gradient, _mean[i], 0.9f);
            _meanSquare[i] = float.Lerp(gradient * gradient, _meanSquare[i], 0.99f);
            _weights[i] -= rate * _mean[i] / meanBias / (MathF.Sqrt(_meanSquare[i] / squareBias) + 1e-8f);
        }
    }

    /// <summary>The chip's scores are logarithms to base two, and its weights are under 16 in size.</summary>
    private static short ToFixedPoint(float weight, int index)
    {
        const int One = 1 << LimbRanker.WeightBits;
        float scaled = weight * One / (index % Stride == Output ? MathF.Log(2) : 1);
        return (short)Math.Clamp(MathF.Round(scaled), 1 - (16 * One), (16 * One) - 1);
    }
}
