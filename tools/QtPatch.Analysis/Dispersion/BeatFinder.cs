using MathNet.Numerics.Statistics;
using QtPatch.Analysis.Signals;

namespace QtPatch.Analysis.Dispersion;

/// <param name="Index">The sample on which it is aligned with the others.</param>
/// <param name="IsLike">Whether it matches the template.</param>
internal readonly record struct FoundBeat(int Index, bool IsLike);

/// <summary>Finds beats roughly by slope, then exactly by correlation with a template (Özçakır 3.2.1).</summary>
internal static class BeatFinder
{
    private const int QrsBefore = 50 / Grid.PeriodMs;
    private const int QrsAfter = 70 / Grid.PeriodMs;
    private const int Reach = 50 / Grid.PeriodMs;
    private const double LeastCorrelation = 0.8;
    private const double LeastSlopeMicrovolts = 50;

    /// <summary>Under the paper's 70 %, which loses the normal beats between tall ectopic ones.</summary>
    private const double ShareOfTypicalBeat = 0.4;

    /// <summary>The template is the beat that most others match, so it follows the QRS through a test.</summary>
    public static FoundBeat[] In(double[] slope)
    {
        int[] rough =
        [
            .. Peaks.Beats([.. slope.Select(Math.Abs)], Grid.RateHz, ShareOfTypicalBeat, LeastSlopeMicrovolts)
                .Where(beat => beat >= QrsBefore + Reach && beat < slope.Length - QrsAfter - Reach),
        ];
        return rough
            .Select(template => Array.ConvertAll(rough, beat => Align(slope, beat, template)))
            .MaxBy(beats => beats.Count(beat => beat.IsLike)) ?? [];
    }

    /// <summary>Among bursts of noise a few match by chance. In trigeminy two beats in three do.</summary>
    public static bool AreMostlyAlike(FoundBeat[] beats) => beats.Count(beat => beat.IsLike) >= 0.6 * beats.Length;

    public static double MedianRr(FoundBeat[] beats) =>
        beats.Zip(beats.Skip(1), (beat, next) => (double)(next.Index - beat.Index)).Median();

    /// <summary>Equation 3.2. NaN if either signal is zero throughout.</summary>
    public static double Correlation(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        (double products, double firstSquares, double secondSquares) = (0, 0, 0);
        for (int i = 0; i < first.Length; i++)
        {
            products += first[i] * second[i];
            firstSquares += first[i] * first[i];
            secondSquares += second[i] * second[i];
        }

        return products / Math.Sqrt(firstSquares * secondSquares);
    }

    public static ReadOnlySpan<double> QrsAt(double[] samples, int index) =>
        samples.AsSpan(index - QrsBefore, QrsBefore + QrsAfter + 1);

    private static FoundBeat Align(double[] slope, int beat, int template)
    {
        (int index, double best) = (beat, LeastCorrelation);
        for (int shifted = beat - Reach; shifted <= beat + Reach; shifted++)
        {
            double correlation = Correlation(QrsAt(slope, shifted), QrsAt(slope, template));
            if (correlation > best)
            {
                (index, best) = (shifted, correlation);
            }
        }

        return new FoundBeat(index, best > LeastCorrelation);
    }
}
