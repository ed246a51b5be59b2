using QtPatch.Analysis.Variability;

namespace QtPatch.Analysis.Tests;

/// <summary>Beats whose intervals are given functions of time.</summary>
internal static class Tachogram
{
    public static Func<double, double> Sine(double meanMs, double amplitudeMs, double hz) =>
        seconds => meanMs + (amplitudeMs * double.SinPi(2 * hz * seconds));

    public static List<BeatIntervals> Of(double durationS, Func<double, double> rrMs, Func<double, double>? qtMs = null)
    {
        List<BeatIntervals> beats = [];
        for (double previousS = 0; previousS + (rrMs(previousS) / 1000) < durationS; previousS = beats[^1].TimeS)
        {
            beats.Add(new(previousS + (rrMs(previousS) / 1000), rrMs(previousS), qtMs?.Invoke(previousS)));
        }

        return beats;
    }

    public static VariabilityAnalysis Analysed(this List<BeatIntervals> beats, Action<Segment>? onSegment = null)
    {
        var analysis = new VariabilityAnalysis(onSegment);
        beats.ForEach(analysis.Add);
        analysis.EndSegment();
        return analysis;
    }

    public static Spectrum RrSpectrum(this List<BeatIntervals> beats) => beats.Analysed().Of(Interval.Rr).Spectrum!;
}
