using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using QtPatch.Ecg;
using static QtPatch.Ecg.LimbFeature;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// Fits the weights of <see cref="LimbRanker"/> with Adam on seeded mini-batches. The loss is the cross-entropy of a
/// softmax over each example's limbs and its hidden end, plus a Huber loss on the T end, plus weight decay.
/// </summary>
internal sealed class RankerTrainer
{
    // The decay switches about half of them off. Starting with fewer gives a worse fit of the same size.
    private const int Units = 32;
    private const int Steps = 15_000;
    private const int BatchSize = 128;
    private const float FirstRate = 0.02f;
    private const float Decay = 8e-4f;

    // Fits from different seeds score alike, but each misreads a few borderline waves.
    private const int Seed = 7;

    // The weight of the error of the right limb's own end, and of the mean end of all limbs by their odds.
    private const float TailWeight = 0.6f;
    private const float TailScaleMs = 15;
    private const float PullWeight = 0.7f;
    private const float PullScaleMs = 40;

    private const float NegligibleError = 1e-3f;
    private const int Rows = LimbRanker.WeightsPerUnit;

    // Only these first units move the threshold, and they see nothing but the limb's shape. So a wave that is drawn out
    // or flattened keeps its threshold, and the fit cannot shrink a rise in QT by moving it.
    private const int ShapeUnits = 8;

    private static readonly int[] FeaturesOtherThanShape =
    [
        Qt, LimbFeature.Qtc, RestAfter, TimeToPeak, DropIn200Ms, AreaAfter, Steepness, TimeToNextLimb, PWaveAfter,
        PeakBeforeNextQrs, EndBeforeP, RoomAfter, SignAgainstP, PIsClear, PUnrest, PSize, LeadRange, Cycle,
    ];

    // A row for each of a unit's weights, and a column for each unit, so that the units are worked on together.
    private readonly float[] _weights = new float[Rows * Units];
    private readonly float[] _gradient = new float[Rows * Units];
    private readonly float[] _mean = new float[Rows * Units];
    private readonly float[] _meanSquare = new float[Rows * Units];
    private readonly float[] _activations = new float[LimbFinder.MostLimbs * Units];
    private readonly Random _random = new(Seed);

    /// <summary>Scores all limbs alike. Examples are made with it, so that a fit owes nothing to the last.</summary>
    public static short[] Untrained => new short[Rows];

    public static short[] Fit(IReadOnlyList<LimbChoice> choices) => new RankerTrainer().Run(choices);

    private static Span<float> Row(float[] table, int row) => table.AsSpan(row * Units, Units);

    /// <summary>Eight units at a time.</summary>
    private static Span<Vector256<float>> Packs(Span<float> values) =>
        MemoryMarshal.Cast<float, Vector256<float>>(values);

    private static float Dot(Span<float> first, Span<float> second)
    {
        float sum = 0;
        for (int pack = 0; pack < Units / 8; pack++)
        {
            sum += Vector256.Dot(Packs(first)[pack], Packs(second)[pack]);
        }

        return sum;
    }

    private short[] Run(IReadOnlyList<LimbChoice> choices)
    {
        for (int i = 0; i < _weights.Length; i++)
        {
            bool startsAtZero = i / Units is LimbRanker.BiasAt or LimbRanker.TailAt;
            _weights[i] = startsAtZero ? 0 : (_random.NextSingle() - 0.5f) * 0.7f;
        }

        // Each example is drawn as often as its weight says.
        double total = 0;
        double[] weightsUpTo = [.. choices.Select(choice => total += choice.Weight)];
        for (int step = 1; step <= Steps; step++)
        {
            Array.Clear(_gradient);
            for (int i = 0; i < BatchSize; i++)
            {
                int found = Array.BinarySearch(weightsUpTo, _random.NextDouble() * total);
                AddGradient(choices[found < 0 ? ~found : found]);
            }

            Descend(step);
            KeepThresholdToShape();
        }

        // A unit that the decay has switched off would only cost time on the chip.
        return
        [
            .. from unit in Enumerable.Range(0, Units)
               let weights = Enumerable.Range(0, Rows).Select(row => ToFixedPoint(row, unit)).ToArray()
               where weights[LimbRanker.ScoreAt] != 0 || weights[LimbRanker.TailAt] != 0
               from weight in weights
               select weight,
        ];
    }

    private void AddGradient(LimbChoice choice)
    {
        LimbChoice.Candidate[] limbs = choice.Limbs;
        Span<float> odds = stackalloc float[limbs.Length], tails = stackalloc float[limbs.Length];
        Span<float> errorsMs = stackalloc float[limbs.Length];
        float limbOdds = 0, meanErrorMs = 0;
        for (int i = 0; i < limbs.Length; i++)
        {
            Span<float> activations = Activate(limbs[i].Features, Row(_activations, i));
            odds[i] = MathF.Exp(Math.Clamp(Dot(activations, Row(_weights, LimbRanker.ScoreAt)), -30, 30));
            tails[i] = Dot(activations, Row(_weights, LimbRanker.TailAt));
            float tail = Math.Clamp(tails[i], -1, 1);
            errorsMs[i] = limbs[i].ErrorMs + (tail * (tail > 0 ? limbs[i].LateMs : limbs[i].EarlyMs));
            limbOdds += odds[i];
            meanErrorMs += odds[i] * errorsMs[i];
        }

        meanErrorMs /= limbOdds;
        float pull = PullWeight * (1 - choice.HiddenTruth) * Math.Clamp(meanErrorMs / PullScaleMs, -2, 2) / PullScaleMs;
        for (int i = 0; i < limbs.Length; i++)
        {
            // The hidden end has odds of 1.
            float scoreError = (odds[i] / (limbOdds + 1)) - limbs[i].Truth
                + (pull * odds[i] / limbOdds * (errorsMs[i] - meanErrorMs));
            float msPerTail = tails[i] > 0 ? limbs[i].LateMs : limbs[i].EarlyMs;
            float tailError = TailWeight * Math.Clamp(errorsMs[i] / TailScaleMs, -1.5f, 1.5f) * msPerTail / TailScaleMs;
            bool isPushedPastLimit = Math.Abs(tails[i]) > 1 && tails[i] * tailError < 0;
            tailError = isPushedPastLimit ? 0 : tailError * limbs[i].Truth;
            if (Math.Abs(scoreError) + Math.Abs(tailError) > NegligibleError)
            {
                Backpropagate(limbs[i].Features, Row(_activations, i), scoreError, tailError);
            }
        }
    }

    private Span<float> Activate(float[] features, Span<float> activations)
    {
        Span<Vector256<float>> weights = Packs(_weights);
        for (int pack = 0, packs = Units / 8; pack < packs; pack++)
        {
            Vector256<float> sum = weights[(LimbRanker.BiasAt * packs) + pack];
            for (int i = 0; i < features.Length; i++)
            {
                sum += weights[(i * packs) + pack] * features[i];
            }

            Packs(activations)[pack] = Vector256.Max(sum, Vector256<float>.Zero);
        }

        return activations;
    }

    private void Backpropagate(float[] features, Span<float> activations, float scoreError, float tailError)
    {
        Span<Vector256<float>> weights = Packs(_weights), gradient = Packs(_gradient);
        for (int pack = 0, packs = Units / 8; pack < packs; pack++)
        {
            int scoreAt = (LimbRanker.ScoreAt * packs) + pack, tailAt = (LimbRanker.TailAt * packs) + pack;
            Vector256<float> active = Packs(activations)[pack];
            Vector256<float> errors = ((weights[scoreAt] * scoreError) + (weights[tailAt] * tailError))
                & Vector256.GreaterThan(active, Vector256<float>.Zero);
            gradient[scoreAt] += active * scoreError;
            gradient[tailAt] += active * tailError;
            gradient[(LimbRanker.BiasAt * packs) + pack] += errors;
            for (int i = 0; i < features.Length; i++)
            {
                gradient[(i * packs) + pack] += errors * features[i];
            }
        }
    }

    private void Descend(int step)
    {
        float rate = FirstRate * (1 - ((float)step / Steps));
        float meanBias = 1 - MathF.Pow(0.9f, step), squareBias = 1 - MathF.Pow(0.99f, step);
        for (int i = 0; i < _weights.Length; i++)
        {
            float gradient = (_gradient[i] / BatchSize) + (i / Units == LimbRanker.BiasAt ? 0 : Decay * _weights[i]);
            _mean[i] = float.Lerp(gradient, _mean[i], 0.9f);
            _meanSquare[i] = float.Lerp(gradient * gradient, _meanSquare[i], 0.99f);
            _weights[i] -= rate * _mean[i] / meanBias / (MathF.Sqrt(_meanSquare[i] / squareBias) + 1e-8f);
        }
    }

    private void KeepThresholdToShape()
    {
        Row(_weights, LimbRanker.TailAt)[ShapeUnits..].Clear();
        foreach (int feature in FeaturesOtherThanShape)
        {
            Row(_weights, feature)[..ShapeUnits].Clear();
        }
    }

    /// <summary>The chip's scores are logarithms to base two, and its weights are under 16 in size.</summary>
    private short ToFixedPoint(int row, int unit)
    {
        const int One = 1 << LimbRanker.WeightBits;
        float scaled = Row(_weights, row)[unit] * One / (row == LimbRanker.ScoreAt ? MathF.Log(2) : 1);
        return (short)Math.Clamp(MathF.Round(scaled), 1 - (16 * One), (16 * One) - 1);
    }
}
