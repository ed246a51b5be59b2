using QtPatch.Ecg;
using QtPatch.Simulator;

namespace QtPatch.Companion;

internal enum WearerRhythm
{
    Steady,
    Slow,
    Pause,
    Torsades,
}

/// <summary>Who wears the virtual patch: a synthetic heart that can be given a drug, or a recording.</summary>
internal sealed class Wearer : ISignalSource
{
    private const double RestingRateBpm = 66;
    private const double SlowRateBpm = 30;
    private const double RestingQtcMs = 408;
    private const double DrugEffectMs = 115;

    /// <summary>Far quicker than a real drug, so that nobody has to wait for hours.</summary>
    private const double DrugTimeConstantSeconds = 100;

    private readonly ISignalSource _source;
    private readonly Random _random = new(1);
    private double _effect;
    private double _extraBpm;
    private double _lastBeatSeconds;

    public Wearer(ISignalSource? recording) => _source = recording ?? new SyntheticHeart(EcgSettings.MaxLeadCount)
    {
        State = StateAt,
        Interference = _ => new Interference { NoiseMicrovolts = 6 },
    };

    public int LeadCount => _source.LeadCount;

    public bool IsSynthetic => _source is SyntheticHeart;

    public bool IsOnDrug { get; set; }

    public WearerRhythm Rhythm { get; set; }

    /// <summary>It is the right-arm electrode, which every lead needs.</summary>
    public bool HasLooseElectrode { get; set; }

    public void Sample(long timeNs, int periodNs, double[] microvolts)
    {
        _source.Sample(timeNs, periodNs, microvolts);
        if (HasLooseElectrode)
        {
            Array.Fill(microvolts, double.NaN);
        }
    }

    private HeartState StateAt(double seconds)
    {
        _effect += ((IsOnDrug ? 1 : 0) - _effect) * (seconds - _lastBeatSeconds) / DrugTimeConstantSeconds;
        _extraBpm = (0.998 * _extraBpm) + (0.7 * (_random.NextDouble() - 0.5));
        _lastBeatSeconds = seconds;
        return new HeartState
        {
            Rhythm = Rhythm switch
            {
                WearerRhythm.Torsades => HeartRhythm.Torsades,
                WearerRhythm.Pause => HeartRhythm.Pause,
                _ => HeartRhythm.Sinus,
            },
            RateBpm = Rhythm == WearerRhythm.Slow ? SlowRateBpm : RestingRateBpm + _extraBpm,
            QtcMs = RestingQtcMs + (DrugEffectMs * _effect) + (3 * Math.Sin(seconds / 700)),
            TMicrovolts = 350 - (60 * _effect),
            QtJitterMs = 2,
            BreathingRrMs = 20,
        };
    }
}
