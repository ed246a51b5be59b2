using QtPatch.Analysis.Signals;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Tests;

public sealed class FiltersTests
{
    [Fact]
    public void Savitzky_golay_gives_the_tabulated_taps()
    {
        double[] taps = Filters.SavitzkyGolay(order: 2, length: 5);

        Assert.Equal([-3, 12, 17, 12, -3], taps.Select(tap => Math.Round(35 * tap, 9)));
    }

    [Fact]
    public void Savitzky_golay_keeps_a_polynomial_of_its_order()
    {
        double[] curve = [.. Enumerable.Range(-100, 201).Select(i => Math.Pow(i / 50.0, 7) - Math.Pow(i / 40.0, 6))];

        double[] smooth = Filters.Apply(curve, Filters.SavitzkyGolay(order: 7, length: 85));

        Assert.All(Enumerable.Range(42, 117), i => Assert.Equal(curve[i], smooth[i], 1e-9));
    }

    [Fact]
    public void Moving_averages_in_a_row_are_centred()
    {
        double[] response = Filters.Apply([0, 0, 0, 9, 0, 0, 0], Filters.MovingAverages(3, 3));

        Assert.Equal([0, 1, 2, 3, 2, 1, 0], response.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void A_running_mean_narrows_at_the_ends() =>
        Assert.Equal([1.5, 3, 6, 7.5], Filters.RunningMean([0, 3, 6, 9], halfWidth: 1));

    [Fact]
    public void The_cores_of_passages_hold_each_sample_once()
    {
        double[] whole = new SyntheticHeart(1).Record(23.5, 200)[0];

        IEnumerable<double> cores = Passage.Of(new SyntheticHeart(1), 23.5, 200, coreS: 10)
            .SelectMany(passage => passage.Microvolts[0][passage.CoreStart..passage.CoreEnd]);

        Assert.Equal(whole, cores);
    }
}
