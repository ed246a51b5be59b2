using System.Numerics;

namespace QtPatch.Records.Reading;

/// <summary>
/// What a signal's samples show: whether it is an ECG, and how large. It is judged in short stretches, so that the time
/// before the electrodes went on does not count.
/// </summary>
internal sealed class SignalShape
{
    /// <summary>Holds a beat at any usual heart rate.</summary>
    public const double StretchSeconds = 2;

    // An ECG has beats in a third of this many successive stretches.
    private const int RunStretches = 13;

    // A faster signal is thinned out to less than twice this.
    private const double JudgedRateHz = 500;

    private const int FewestLevels = 8;
    private const double MostShareOfSteadySteps = 0.86;

    private readonly int _keepsEvery;
    private readonly double _rateHz;
    private readonly double[] _stretch;
    private readonly BeatShape _beats;
    private readonly List<double> _swings = [];
    private readonly List<double> _beatSwings = [];
    private long _samples;
    private int _filled;
    private int _stretches;
    private int _waves;
    private uint _recentBeatBits;
    private int _mostBeatsInRun;

    public SignalShape(double rateHz)
    {
        _keepsEvery = (int)Math.Max(1, rateHz / JudgedRateHz);
        _rateHz = rateHz / _keepsEvery;
        _stretch = new double[(int)Math.Max(2, StretchSeconds * _rateHz)];
        _beats = new BeatShape(_rateHz, _stretch.Length);
    }

    public int StretchesWithBeats => _beatSwings.Count;

    /// <summary>The time in which it has samples that move.</summary>
    public double MovingSeconds { get; private set; }

    /// <summary>Not a switch, with its few levels, nor a counter or a held reading, with one usual step.</summary>
    public bool IsWave => _waves > 0 && 3 * _waves >= Math.Min(_stretches, RunStretches);

    /// <summary>The first stretch is not counted, since it has none before it to be like.</summary>
    public bool IsEcg => _mostBeatsInRun > 0 && 3 * _mostBeatsInRun >= Math.Min(_stretches, RunStretches) - 1;

    /// <summary>
    /// Also true of an ECG whose beats are too few or too varied to repeat, and of a muscle's bursts.
    /// </summary>
    public bool HasDeflections => IsEcg || (_stretches > 0 && 3 * _beats.Deflections >= _stretches);

    public bool HasBeats => IsEcg || _beatSwings.Count > 1;

    /// <summary>The median peak-to-peak swing where it has beats, or else where it moves. 0 if it never does.</summary>
    public double Swing => (HasBeats ? _beatSwings : _swings) is { Count: > 0 } swings
        ? swings.Order().ElementAt(swings.Count / 2)
        : 0;

    public void Add(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsNaN(value) && (_keepsEvery == 1 || _samples++ % _keepsEvery == 0))
            {
                _stretch[_filled++] = value;
                if (_filled == _stretch.Length)
                {
                    Judge(_stretch);
                }
            }
        }
    }

    /// <summary>Call it after the last sample. A signal too short for its beats to repeat is judged by one.</summary>
    public void Finish()
    {
        if (_stretches == 0 && _filled > 0)
        {
            Judge(_stretch.AsSpan(0, _filled));
        }

        if (_stretches <= 2 && _mostBeatsInRun == 0 && _beats.Deflections > 0)
        {
            _beatSwings.AddRange(_swings);
            _mostBeatsInRun = 1;
        }
    }

    private static bool HasWave(ReadOnlySpan<double> stretch)
    {
        HashSet<double> levels = [];
        for (int i = 0; i < stretch.Length && levels.Count < FewestLevels; i++)
        {
            levels.Add(stretch[i]);
        }

        int steadySteps = 0;
        for (int i = 2; i < stretch.Length; i++)
        {
            steadySteps += stretch[i] - stretch[i - 1] == stretch[i - 1] - stretch[i - 2] ? 1 : 0;
        }

        return levels.Count == FewestLevels && steadySteps < MostShareOfSteadySteps * stretch.Length;
    }

    private void Judge(ReadOnlySpan<double> stretch)
    {
        (double lowest, double highest) = Spans.Range(stretch);
        bool isWave = HasWave(stretch);
        bool hasBeat = isWave && _beats.Repeats(stretch);
        if (highest > lowest)
        {
            _swings.Add(highest - lowest);
            MovingSeconds += stretch.Length / _rateHz;
        }

        if (hasBeat)
        {
            _beatSwings.Add(highest - lowest);
        }

        _recentBeatBits = ((_recentBeatBits << 1) | (hasBeat ? 1u : 0)) & ((1u << RunStretches) - 1);
        _mostBeatsInRun = Math.Max(_mostBeatsInRun, BitOperations.PopCount(_recentBeatBits));
        _waves += isWave ? 1 : 0;
        _stretches++;
        _filled = 0;
    }
}
