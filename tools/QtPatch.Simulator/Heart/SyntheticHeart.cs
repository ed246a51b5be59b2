namespace QtPatch.Simulator;

/// <summary>
/// An ECG of 1 to 12 leads whose true marks are known. The same seed gives the same beats at any sampling rate. Both
/// functions take the time in seconds, and may be replaced while it runs.
/// </summary>
public sealed class SyntheticHeart : ISignalSource
{
    private const long InterferenceStepNs = 50_000_000;

    // While there are no beats, the state is asked this often.
    private const double BeatlessStepSeconds = 0.1;

    private readonly Rhythm _rhythm;
    private readonly Random _noise;
    private readonly List<DrawnBeat> _beats = [];
    private Interference _interference = new();
    private Torsades? _torsades;
    private long _nextInterferenceNs = long.MinValue;

    public SyntheticHeart(int leadCount = 2, int seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(leadCount, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(leadCount, DrawnBeat.MaxLeadCount);
        LeadCount = leadCount;
        _noise = new Random(seed);
        _rhythm = new Rhythm(new Random(_noise.Next()), leadCount);
    }

    /// <summary>Raised just before each beat's P wave.</summary>
    public event Action<TrueBeat>? BeatStarted;

    public int LeadCount { get; }

    /// <summary>Asked once a beat, for the time of its onset.</summary>
    public Func<double, HeartState> State { get; set; } = _ => new HeartState();

    /// <summary>Asked every 50 ms.</summary>
    public Func<double, Interference> Interference { get; set; } = _ => new Interference();

    public void Sample(long timeNs, int periodNs, double[] microvolts)
    {
        double seconds = timeNs * 1e-9;
        AdvanceTo(seconds);
        if (timeNs >= _nextInterferenceNs)
        {
            _interference = Interference(seconds);
            _nextInterferenceNs = ((timeNs / InterferenceStepNs) + 1) * InterferenceStepNs;
        }

        Interference now = _interference;
        double hum = now.HumMicrovolts == 0 ? 0 : now.HumMicrovolts * double.SinPi(2 * now.HumHz * seconds);
        for (int lead = 0; lead < LeadCount; lead++)
        {
            microvolts[lead] = (now.LeadsOffMask & (1 << lead)) != 0
                ? double.NaN
                : now.OffsetMicrovolts + hum + Wander(now, seconds, lead) + Noise(now);
        }

        _torsades?.AddTo(microvolts, LeadCount, seconds);
        foreach (DrawnBeat beat in _beats)
        {
            beat.AddTo(microvolts, seconds);
        }
    }

    /// <summary>Samples the heart from time zero into an array a lead. Use it on a new heart only.</summary>
    public double[][] Record(double seconds, double rateHz)
    {
        int frames = (int)Math.Round(seconds * rateHz);
        double[][] leads = [.. Enumerable.Range(0, LeadCount).Select(_ => new double[frames])];
        var microvolts = new double[LeadCount];
        for (int frame = 0; frame < frames; frame++)
        {
            Sample((long)Math.Round(frame * 1e9 / rateHz), (int)(1e9 / rateHz), microvolts);
            for (int lead = 0; lead < LeadCount; lead++)
            {
                leads[lead][frame] = microvolts[lead];
            }
        }

        return leads;
    }

    private static double Wander(Interference now, double seconds, int lead)
    {
        if (now.WanderMicrovolts == 0)
        {
            return 0;
        }

        double phase = Math.Tau * now.WanderHz * seconds;
        return now.WanderMicrovolts * 0.5 * (Math.Sin(phase + lead) + Math.Sin((0.37 * phase) + (2 * lead)));
    }

    private double Noise(Interference now) => now.NoiseMicrovolts == 0 ? 0 : now.NoiseMicrovolts * _noise.NextNormal();

    private void AdvanceTo(double seconds)
    {
        while (seconds >= _rhythm.NextOnsetSeconds - (Waves.LongestPrMs / 1000))
        {
            DropBeatsOverBy(seconds);
            HeartState state = State(_rhythm.NextOnsetSeconds);
            if (state.Rhythm != HeartRhythm.Sinus)
            {
                GoWithoutBeats(state);
                continue;
            }

            DrawnBeat beat = _rhythm.Next(state);
            _beats.Add(beat);
            BeatStarted?.Invoke(beat.Truth);
        }

        DropBeatsOverBy(seconds);
    }

    private void GoWithoutBeats(HeartState state)
    {
        double fromSeconds = _rhythm.NextOnsetSeconds;
        _rhythm.Postpone(BeatlessStepSeconds);
        if (state.Rhythm == HeartRhythm.Torsades)
        {
            if (_torsades is null || _torsades.EndSeconds < fromSeconds)
            {
                _torsades = new Torsades(fromSeconds, state.RMicrovolts);
            }

            _torsades.EndSeconds = _rhythm.NextOnsetSeconds;
        }
    }

    private void DropBeatsOverBy(double seconds)
    {
        while (_beats.Count > 0 && _beats[0].IsOver(seconds))
        {
            _beats.RemoveAt(0);
        }
    }
}
