namespace QtPatch.Ecg;

/// <summary>Scores one lead's bends on a scale that follows its own beats, and says how far to trust it.</summary>
internal sealed class QrsGain
{
    /// <summary>What the strongest quad of a typical QRS scores.</summary>
    public const int Typical = 256;

    // The gain stops at a QRS of some 100 µV, so that the noise on a flat line is never blown up into beats.
    private const int SmallestLevel = 240;

    // What an amplifier's own noise gives, which counts against a lead with a small QRS.
    private const int AmplifierBend = 60;
    private const int NoQrsBend = 25;

    // A QRS of some 40 µV. A lead with less is as quiet as can be, and would be trusted for that.
    private const int DeadBend = 96;

    // Noise is the mean score over 32 quads, clipped so that the QRS itself adds little.
    private const int NoiseBits = 5;
    private const int NoiseClip = Typical * 6 / 10;

    // No lead counts as quieter than this, which keeps two clean leads near equal.
    private const int LeastNoise = 12;

    // The scale follows the last few beats, and hurries after one that is several times too large for it.
    private const int FollowBeats = 6;
    private const int FarLargerTimes = 5;

    // The first scale may be an artefact's, so for this many beats it also hurries downwards.
    private const int TrialBeats = 8;
    private const int FarSmallerTimes = 3;

    private int _level = SmallestLevel;
    private int _peak;
    private int _noiseSum;
    private int _beatsOnTrial;

    /// <summary>Whether it showed next to nothing at the last beat.</summary>
    public bool IsDead { get; private set; }

    /// <summary>The inverse square of the lead's noise, from 2 to 1024. A lead without a QRS counts as noisy.</summary>
    public int Trust
    {
        get
        {
            int noise = (_noiseSum >> NoiseBits) + (AmplifierBend * Typical / _level) + LeastNoise;
            return (1 << 18) / (noise * noise);
        }
    }

    /// <summary>
    /// Adds a run of quads' scores, each up to twice <see cref="Typical"/>, to the totals. A hot path.
    /// </summary>
    public void Score(int[] bends, int from, int to, int weight, int[] totals)
    {
        int level = _level, peak = _peak, noise = _noiseSum;
        for (int i = from; i < to; i++)
        {
            int score = bends[i];
            if (score > peak)
            {
                peak = score;
            }

            score = score * Typical / level;
            noise += (score < NoiseClip ? score : NoiseClip) - (noise >> NoiseBits);
            totals[i] += (score < 2 * Typical ? score : 2 * Typical) * weight;
        }

        _peak = peak;
        _noiseSum = noise;
    }

    /// <summary>Moves the scale towards the QRS just found, in steps that one artefact cannot make large.</summary>
    public void LearnBeat()
    {
        IsDead = _peak < DeadBend;
        if (_peak > FarLargerTimes * _level)
        {
            SetLevel(_level * 3 / 2);
        }
        else if (_peak < NoQrsBend)
        {
            SetLevel(_level / 4);
        }
        else if (_beatsOnTrial > 0 && FarSmallerTimes * _peak < _level)
        {
            SetLevel(_level / 2);
        }
        else
        {
            SetLevel(_level + ((Ints.Min(_peak, 2 * _level) - _level) / FollowBeats));
        }

        _beatsOnTrial = Ints.Max(_beatsOnTrial - 1, 0);
    }

    /// <summary>Takes the scale from the largest deflection so far.</summary>
    public void LearnFromScratch()
    {
        IsDead = _peak < DeadBend;
        SetLevel(_peak);
        _beatsOnTrial = TrialBeats;
    }

    /// <summary>Turns the gain up, because beats have stopped coming.</summary>
    public void Fade()
    {
        IsDead &= _peak < DeadBend;
        SetLevel(_beatsOnTrial > 0 ? _level / 3 : _level * 3 / 4);
    }

    public void ForgetPeak() => _peak = 0;

    private void SetLevel(int level) => _level = Ints.Max(level, SmallestLevel);
}
