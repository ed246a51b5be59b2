using MathNet.Numerics.Statistics;

namespace QtPatch.Analysis.Variability;

/// <summary>One interval's variability over all the segments added so far.</summary>
internal sealed class IntervalVariability(Interval interval)
{
    private readonly RunningStatistics _valuesMs = new();
    private readonly RunningStatistics _squaredStepsMs2 = new();
    private readonly double[] _densityTimesDuration = new double[Spectrum.BinCount];
    private double _spectrumDurationS;

    public Interval Interval => interval;

    public long BeatCount => _valuesMs.Count;

    public double? MeanMs => BeatCount > 0 ? _valuesMs.Mean : null;

    /// <summary>For RR, this is SDNN.</summary>
    public double? SdMs => BeatCount > 1 ? _valuesMs.StandardDeviation : null;

    public double? RmssdMs => _squaredStepsMs2.Count > 0 ? Math.Sqrt(_squaredStepsMs2.Mean) : null;

    /// <summary>The segments that gave a spectrum.</summary>
    public int SegmentCount { get; private set; }

    /// <summary>The mean of the segments' spectra, each weighted by its duration.</summary>
    public Spectrum? Spectrum =>
        SegmentCount > 0 ? new Spectrum([.. _densityTimesDuration.Select(sum => sum / _spectrumDurationS)]) : null;

    /// <summary>Why there are no normalised powers; null when there are.</summary>
    public string? Reason => Spectrum switch
    {
        { HasPower: true } => null,
        not null => "the interval does not vary",
        _ when BeatCount == 0 => "no normal beat has it",
        _ => $"no two minutes have it in {100 * Segment.LeastCoverage} % of their beats",
    };

    public void Add(Segment segment)
    {
        double? previousMs = null;
        foreach (double? ms in segment.Beats.Select(interval.MsOf))
        {
            if (ms is not null)
            {
                _valuesMs.Push(ms.Value);
            }

            if (ms - previousMs is double stepMs)
            {
                _squaredStepsMs2.Push(stepMs * stepMs);
            }

            previousMs = ms;
        }

        if (segment.SpectrumOf(interval) is Spectrum spectrum)
        {
            SegmentCount++;
            _spectrumDurationS += segment.DurationS;
            for (int bin = 0; bin < Spectrum.BinCount; bin++)
            {
                _densityTimesDuration[bin] += spectrum.DensityMs2PerHz[bin] * segment.DurationS;
            }
        }
    }
}
