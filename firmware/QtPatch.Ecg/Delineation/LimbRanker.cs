namespace QtPatch.Ecg;

/// <summary>
/// Judges a limb by its features, with one hidden layer of rectified units. It has two outputs: the limb's odds of
/// ending the T wave, and how far along its tail the derivative threshold should go.
/// </summary>
/// <remarks>
/// Each unit has a weight for each feature, a bias and the two output weights, in 1/256 and under 16 in size. With
/// features under 2, a unit's sum stays under 2^27 and each output under 2^27.
/// </remarks>
internal sealed class LimbRanker : ILimbRanker
{
    public const int BiasAt = LimbFeature.Count;
    public const int ScoreAt = BiasAt + 1;
    public const int TailAt = BiasAt + 2;
    public const int WeightsPerUnit = BiasAt + 3;
    public const int WeightBits = 8;

    private readonly short[] _weights;
    private readonly IPacer _pacer;

    public LimbRanker(short[] weights, IPacer pacer)
    {
        _weights = weights;
        _pacer = pacer;
    }

    public void Judge(Limb limb, int[] features)
    {
        short[] weights = _weights;
        int score = 0, tail = 0;
        for (int unit = 0; unit < weights.Length; unit += WeightsPerUnit)
        {
            _pacer.Pace();
            int sum = weights[unit + BiasAt] * LimbFeatures.One;
            for (int i = 0; i < LimbFeature.Count; i++)
            {
                sum += features[i] * weights[unit + i];
            }

            if (sum > 0)
            {
                score += ((sum >> WeightBits) * weights[unit + ScoreAt]) >> WeightBits;
                tail += ((sum >> WeightBits) * weights[unit + TailAt]) >> WeightBits;
            }
        }

        limb.Score = score;
        limb.Tail = Ints.Clamp(tail, -Limb.WholeTail, Limb.WholeTail);
    }
}
