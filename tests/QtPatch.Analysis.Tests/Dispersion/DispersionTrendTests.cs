using QtPatch.Analysis.Dispersion;

namespace QtPatch.Analysis.Tests;

public sealed class DispersionTrendTests
{
    private const int Peak = 30;
    private const double None = double.NaN;

    private static readonly double[] ExerciseBpm = Windows(window => 160 - (3.0 * Math.Abs(window - Peak)));

    [Theory]
    [InlineData(15)]
    [InlineData(40)]
    public void A_qt_more_than_8_percent_off_its_parabola_is_replaced(int window)
    {
        double trueMs = ExerciseQtMs(window);

        Assert.Equal(1.07 * trueMs, CleanedWith(1.07 * trueMs));
        Assert.Equal(trueMs, CleanedWith(1.1 * trueMs), tolerance: 0.2);
        Assert.Equal(trueMs, CleanedWith(0.9 * trueMs), tolerance: 0.2);

        double CleanedWith(double ms) =>
            LeadTrend.Clean(Windows(w => w == window ? ms : ExerciseQtMs(w)), Peak)[window];
    }

    [Theory]
    [InlineData(5, 7, true)]
    [InlineData(5, 8, false)]
    [InlineData(Peak - 1, 3, false)]
    public void Gaps_under_eight_windows_are_filled_but_not_across_the_peak(int first, int length, bool isFilled)
    {
        double[] qtMs = LeadTrend.Clean(Windows(w => w >= first && w < first + length ? None : ExerciseQtMs(w)), Peak);

        Assert.Equal(isFilled ? 0 : length, qtMs.Count(double.IsNaN));
    }

    [Fact]
    public void A_phase_with_eight_measurements_loses_them()
    {
        double[] qtMs = LeadTrend.Clean(Windows(w => w is >= 7 and < Peak ? None : ExerciseQtMs(w)), Peak);

        Assert.All(qtMs[..Peak], ms => Assert.Equal(None, ms));
        Assert.DoesNotContain(None, qtMs[(Peak + 1)..]);
    }

    [Fact]
    public void The_trend_is_the_mean_of_the_five_pairs_that_are_widest_before_the_peak()
    {
        // Lead 11 stands out at rest only, and lead 5 has one stray value.
        double[] offsetsAtPeakMs = [0, 2, 30, 30, 30, 30, 30, 30, 30, 50, 60, 30];
        double[][] leads = [.. offsetsAtPeakMs.Select(ms => Windows(w => ExerciseQtMs(w) + ms))];
        leads[11] = Windows(w => leads[11][w] + (0.1 * Math.Pow(Math.Max(Peak - w, 0), 2) / 2));
        leads[5][25] += 90;

        var trend = new DispersionTrend(leads, ExerciseBpm);

        Assert.Equal(Peak, trend.Peak);
        Assert.Equal([new(0, 10), new(1, 10), new(0, 9), new(1, 9), new(0, 11)], trend.Pairs);
        Assert.Equal((60 + 58 + 50 + 48 + 30) / 5.0, trend.PairsMs[Peak], 1e-9);
        Assert.Equal(trend.PairsMs[Peak], trend.PairsMs[25], tolerance: 0.3);
        Assert.Equal(120, trend.ClassicalMs[25], 1e-9);
    }

    [Fact]
    public void At_rest_no_parabola_is_fitted_even_with_a_burst_of_rate()
    {
        double[][] leads = [Windows(w => w < 25 ? 400 : 500), Windows(w => w < 25 ? 420 : 540)];

        var trend = new DispersionTrend(leads, Windows(w => w == Peak ? 110 : 60 + (w % 11)));

        Assert.Null(trend.Peak);
        Assert.Equal(Windows(w => w < 25 ? 20 : 40), trend.PairsMs);
    }

    [Fact]
    public void One_window_gives_the_range_and_sd_of_its_measured_leads()
    {
        var trend = new DispersionTrend([[380], [None], [400], [None], [420]], [60]);

        Assert.Equal((40, 40, 20), (trend.PairsMs[0], trend.ClassicalMs[0], trend.SdMs[0]));
    }

    private static double[] Windows(Func<int, double> value) => [.. Enumerable.Range(0, 51).Select(value)];

    private static double ExerciseQtMs(int window) =>
        280 + (window < Peak ? 0.1 * Math.Pow(Peak - window, 2) : 4.0 * (window - Peak));
}
