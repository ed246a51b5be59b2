using QtPatch.Ecg;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Fitting;

/// <summary>A signal as the driver reads it from the virtual chip, kept to be measured with trial weights.</summary>
internal sealed class CapturedSignal : IResultListener
{
    private const int SettlingSamples = (int)(Playback.SettlingNs / Timebase.PeriodNs);

    private readonly List<int> _microvolts = [];
    private readonly int _leadCount;
    private readonly long _startMs;

    /// <param name="startSeconds">The time that results give to the source's first sample.</param>
    public CapturedSignal(ISignalSource source, double startSeconds, double seconds)
    {
        _leadCount = source.LeadCount;
        _startMs = (long)Math.Round(startSeconds * 1000);
        Playback.Run(source, seconds, new EcgSettings { LeadCount = _leadCount }, this);
    }

    private CapturedSignal(double[] microvolts)
    {
        _leadCount = 1;
        _microvolts.AddRange(microvolts.Select(value => (int)Math.Round(value)));
    }

    /// <summary>One lead at the chain's own rate, without the chip, which is far quicker and much the same.</summary>
    public static CapturedSignal Unconverted(double[] microvolts) => new(microvolts);

    /// <summary>Plays it through a new chain, after settling that as <see cref="Playback"/> does.</summary>
    /// <param name="modelWeights">Empty for a model that knows nothing, so that no old fit shapes the result.</param>
    /// <param name="leadCount">How many of the first leads to use; all by default.</param>
    public TrialResults Measure(short[] modelWeights, int? leadCount = null)
    {
        int samples = _microvolts.Count / _leadCount, settling = Math.Min(samples, SettlingSamples);
        var settings = new EcgSettings { LeadCount = leadCount ?? _leadCount };
        var results = new TrialResults(settings, modelWeights, _startMs - (settling * AveragedBeat.SamplePeriodMs));
        Play(results.Chain, settling);
        results.Clear();
        Play(results.Chain, samples);
        return results;
    }

    bool IResultListener.WantsSamples => true;

    void IResultListener.OnSample(long timeMs, ReadOnlySpan<int> microvolts) => _microvolts.AddRange(microvolts);

    private void Play(EcgChain chain, int samples)
    {
        int[] sample = new int[_leadCount];
        for (int i = 0; i < samples; i++)
        {
            _microvolts.CopyTo(i * _leadCount, sample, 0, _leadCount);
            chain.Push(sample);
            while (chain.Work())
            {
            }
        }

        chain.EndStretch();
        while (chain.Work())
        {
        }
    }
}
