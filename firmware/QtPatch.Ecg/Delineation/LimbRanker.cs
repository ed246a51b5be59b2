namespace QtPatch.Ecg;

/// <summary>
/// Scores a limb by its features, with one hidden layer of rectified units. A score is the logarithm to base two of
/// the limb's odds of ending the T wave, in 1/256.
/// </summary>
/// <remarks>
/// Each unit has a bias, a weight for each feature and an output weight, in 1/256 and under 16 in size. With features
/// under 2, a unit's sum stays under 2^26 and the score under 2^26.
/// </remarks>
internal sealed class LimbRanker : Job
{
    public const int WeightsPerUnit = LimbFeatures.Count + 2;
    public const int WeightBits = 8;

    private readonly short[] _weights;
    private readonly int[] _features;
    private int _next;

    public LimbRanker(short[] weights, int[] features)
    {
        _weights = weights;
        _features = features;
    }

    public int Score { get; private set; }

    public Job Begin()
    {
        _next = Score = 0;
        return this;
    }

    /// <summary>Adds one unit.</summary>
    public override Job? Step()
    {
        short[] weights = _weights;
        int at = _next, sum = weights[at++] * LimbFeatures.One;
        foreach (int feature in _features)
        {
            sum += feature * weights[at++];
        }

        Score += sum > 0 ? ((sum >> WeightBits) * weights[at]) >> WeightBits : 0;
        _next = at + 1;
        return _next < weights.Length ? this : Done;
    }
}
