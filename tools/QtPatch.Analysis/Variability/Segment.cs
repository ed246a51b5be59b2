using MathNet.Numerics.Statistics;

namespace QtPatch.Analysis.Variability;

/// <summary>Up to five minutes of beats, short enough to be taken as stationary.</summary>
internal sealed class Segment
{
    public const double FullDurationS = 300;

    /// <summary>Two minutes, or five of LF's slowest cycles, less the part of a beat lost at each end.</summary>
    public const double LeastDurationS = 115;

    /// <summary>A series with more missing than this shows the bridging more than the heart.</summary>
    public const double LeastCoverage = 0.8;

    private readonly Dictionary<Interval, (double[] SeriesMs, Spectrum Spectrum)> _measured = [];

    public Segment(IReadOnlyList<BeatIntervals> beats)
    {
        Beats = NormalBeats.Of(beats);
        MeanRrS = Beats.Average(beat => beat.RrMs) / 1000;
        if (DurationS < LeastDurationS || MeanRrS is not double meanRrS)
        {
            return;
        }

        foreach (Interval interval in Interval.All.Where(interval => Covers(beat => interval.MsOf(beat) is not null)))
        {
            double[] seriesMs = InterpolatedSeries.Of(Beats, interval);
            _measured[interval] = (seriesMs, Spectrum.Of(seriesMs, meanRrS));
        }

        Qtvi = Covers(HasQtAndRr) ? QtviOf([.. Beats.Where(HasQtAndRr)]) : null;
    }

    /// <summary>Every beat; those that are not normal keep only their time.</summary>
    public IReadOnlyList<BeatIntervals> Beats { get; }

    public double StartS => Beats[0].TimeS;

    public double DurationS => Beats[^1].TimeS - StartS;

    public double? MeanRrS { get; }

    public double? Qtvi { get; }

    /// <summary>From <see cref="StartS"/>, at <see cref="InterpolatedSeries.RateHz"/>.</summary>
    public double[]? SeriesMsOf(Interval interval) => _measured.GetValueOrDefault(interval).SeriesMs;

    public Spectrum? SpectrumOf(Interval interval) => _measured.GetValueOrDefault(interval).Spectrum;

    private static bool HasQtAndRr(BeatIntervals beat) => beat is { QtMs: not null, RrMs: not null };

    /// <summary>Gowdar's equation 5.1. It has no value when either series is constant.</summary>
    private static double? QtviOf(BeatIntervals[] beats)
    {
        double qtvi = Math.Log10(
            NormalisedVariance(beats.Select(beat => beat.QtMs!.Value))
            / NormalisedVariance(beats.Select(beat => 60_000 / beat.RrMs!.Value)));
        return double.IsFinite(qtvi) ? qtvi : null;
    }

    private static double NormalisedVariance(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return statistics.Variance / (statistics.Mean * statistics.Mean);
    }

    private bool Covers(Func<BeatIntervals, bool> hasValue) =>
        Beats.Count(hasValue) * MeanRrS >= LeastCoverage * DurationS;
}
