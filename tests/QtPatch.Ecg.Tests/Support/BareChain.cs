namespace QtPatch.Ecg.Tests;

/// <summary>A chain with no board under it, for tests that decide which samples it gets, and when it works.</summary>
internal sealed class BareChain
{
    private readonly SyntheticHeart _heart;
    private readonly int _periodNs;
    private long _sample;

    public BareChain(HeartState state = null, EcgSettings settings = null, long startTimeMs = 0)
    {
        settings ??= new EcgSettings();
        _periodNs = settings.SamplePeriodNs;
        _heart = new SyntheticHeart(settings.LeadCount) { State = _ => state ?? new HeartState() };
        Chain = new EcgChain(settings, new QtcMonitor(settings), Log, startTimeMs);
    }

    public EcgChain Chain { get; }

    public ResultLog Log { get; } = new();

    public void Play(double seconds, bool works = true)
    {
        double[] microvolts = new double[_heart.LeadCount];
        for (long end = _sample + (long)Math.Round(seconds * 1e9 / _periodNs); _sample < end; _sample++)
        {
            _heart.Sample(_sample * _periodNs, _periodNs, microvolts);
            Chain.Push([.. microvolts.Select(value => (int)value)]);
            if (works)
            {
                Chain.Work();
            }
        }
    }

    public void Lose(int samples)
    {
        _sample += samples;
        Chain.Skip(samples);
    }

    public void Finish()
    {
        Chain.EndStretch();
        while (Chain.Work())
        {
        }
    }
}
