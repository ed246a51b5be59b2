using System;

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

    // Weights that are fitted to ordinary hearts read the long waves short. So from a QTc of 420 ms to one of 500, the
    // threshold moves further along the tail, by up to this much.
    private const int LongWaveTail = 96;
    private const int UsualQtc = (420 - LimbFeatures.MiddleQtcMs) * LimbFeatures.One / LimbFeatures.QtcScaleMs;
    private const int HighQtc = (500 - LimbFeatures.MiddleQtcMs) * LimbFeatures.One / LimbFeatures.QtcScaleMs;

    private readonly short[][] _units;
    private readonly IPacer _pacer;

    public LimbRanker(short[] weights, IPacer pacer)
    {
        _units = new short[weights.Length / WeightsPerUnit][];
        for (int unit = 0; unit < _units.Length; unit++)
        {
            _units[unit] = new short[WeightsPerUnit];
            Array.Copy(weights, unit * WeightsPerUnit, _units[unit], 0, WeightsPerUnit);
        }

        _pacer = pacer;
    }

    public void Judge(Limb limb, int[] features)
    {
        int score = 0, tail = 0;
        foreach (short[] weights in _units)
        {
            _pacer.Pace();
            int sum = weights[BiasAt] * LimbFeatures.One;
            for (int i = 0; i < LimbFeature.Count; i++)
            {
                sum += features[i] * weights[i];
            }

            if (sum > 0)
            {
                score += ((sum >> WeightBits) * weights[ScoreAt]) >> WeightBits;
                tail += ((sum >> WeightBits) * weights[TailAt]) >> WeightBits;
            }
        }

        int overUsual = Ints.Clamp(features[LimbFeature.Qtc], UsualQtc, HighQtc) - UsualQtc;
        tail += LongWaveTail * overUsual / (HighQtc - UsualQtc);
        limb.Score = score;
        limb.Tail = Ints.Clamp(tail, -Limb.WholeTail, Limb.WholeTail);
    }
}
