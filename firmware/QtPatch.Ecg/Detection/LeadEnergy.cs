namespace QtPatch.Ecg;

/// <summary>
/// How much one lead looks like a QRS just now, on a scale that follows the lead's own beats, and how far that can be
/// trusted. The measure is the size of the second difference, which ignores polarity, offset and drift.
/// </summary>
internal sealed class LeadEnergy
{
    /// <summary>What the strongest block of a typical QRS scores.</summary>
    public const int Typical = 256;

    /// <summary>The spacing of the second difference, and so its delay. It passes about 8 to 22 Hz.</summary>
    public const int Lag = 30 / Timebase.PeriodMs;

    // The gain stops at a QRS of some 50 µV, so that the noise on a flat line is never blown up into beats.
    private const int SmallestLevel = 100;

    // Noise is the mean score over 32 blocks, clipped so that the QRS itself adds little.
    private const int NoiseBits = 5;
    private const int NoiseClip = Typical * 6 / 10;

    // No lead counts as quieter than this, which keeps two clean leads near equal.
    private const int LeastNoise = 20;

    private readonly short[] _history;
    private int _level = SmallestLevel;
    private int _peak;
    private int _noiseSum;

    public LeadEnergy(LeadFilter filter) => _history = filter.History;

    /// <summary>The inverse square of the lead's noise, from 6 to 655.</summary>
    public int Trust
    {
        get
        {
            int noise = (_noiseSum >> NoiseBits) + (SmallestLevel / 10 * Typical / _level) + LeastNoise;
            return (1 << 18) / (noise * noise);
        }
    }

    /// <summary>Scores the block that starts at an index, up to twice <see cref="Typical"/>. A hot path.</summary>
    public int Score(int i)
    {
        const int Mask = LeadFilter.HistoryMask;
        short[] y = _history;
        int early = (short)(y[(i + 1) & Mask] - (2 * y[(i - (Lag - 1)) & Mask]) + y[(i - ((2 * Lag) - 1)) & Mask]);
        int late = (short)(y[(i + 3) & Mask] - (2 * y[(i - (Lag - 3)) & Mask]) + y[(i - ((2 * Lag) - 3)) & Mask]);
        int score = (early < 0 ? -early : early) + (late < 0 ? -late : late);
        if (score > _peak)
        {
            _peak = score;
        }

        score = score * Typical / _level;
        _noiseSum += (score < NoiseClip ? score : NoiseClip) - (_noiseSum >> NoiseBits);
        return score < 2 * Typical ? score : 2 * Typical;
    }

    /// <summary>Moves the scale towards the QRS just found, in steps that one artefact cannot make large.</summary>
    public void LearnBeat() =>
        SetLevel(_peak > 5 * _level ? _level * 3 / 2 : _level + ((Ints.Min(_peak, 2 * _level) - _level) / 6));

    /// <summary>Takes the scale from the largest deflection so far.</summary>
    public void LearnFromScratch() => SetLevel(_peak);

    /// <summary>Turns the gain up, because beats have stopped coming.</summary>
    public void Fade() => SetLevel(_level * 3 / 4);

    public void ForgetPeak() => _peak = 0;

    private void SetLevel(int level) => _level = Ints.Max(level, SmallestLevel);
}
