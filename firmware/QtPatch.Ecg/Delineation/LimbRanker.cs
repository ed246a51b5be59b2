namespace QtPatch.Ecg;

/// <summary>Scores a limb by its features, with one hidden layer of rectified units.</summary>
/// <remarks>
/// Each unit has a bias, a weight for each feature and an output weight, in 1/256 and under 16 in size. With features
/// under 2, a unit's sum stays under 2^26 and the score under 2^26.
/// </remarks>
internal sealed class LimbRanker : ILimbRanker
{
    public const int WeightsPerUnit = LimbFeature.Count + 2;
    public const int WeightBits = 8;

    private readonly short[] _weights;
    private readonly IPacer _pacer;

    public LimbRanker(short[] weights, IPacer pacer)
    {
        _weights = weights;
        _pacer = pacer;
    }

    public int Score(Limb limb, int[] features)
    {
        short[] weights = _weights;
        int score = 0;
        for (int unit = 0; unit < weights.Length; unit += WeightsPerUnit)
        {
            _pacer.Pace();
            int sum = weights[unit] * LimbFeatures.One;
            int first = unit + 1;
            for (int i = 0; i < LimbFeature.Count; i++)
            {
                sum += features[i] * weights[first + i];
            }

            score += sum > 0 ? ((sum >> WeightBits) * weights[first + LimbFeature.Count]) >> WeightBits : 0;
        }

        return score;
    }
}
