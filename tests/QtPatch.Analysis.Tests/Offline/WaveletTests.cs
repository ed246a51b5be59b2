using MathNet.Numerics.Statistics;
using QtPatch.Analysis.Offline;

namespace QtPatch.Analysis.Tests;

public sealed class WaveletTests
{
    private static readonly Dictionary<string, Wavelet> Wavelets =
        new() { ["db6"] = Wavelet.Db6, ["db8"] = Wavelet.Db8, ["sym6"] = Wavelet.Sym6 };

    [Theory]
    [InlineData("db6", 6)]
    [InlineData("db8", 8)]
    [InlineData("sym6", 6)]
    public void Details_are_blind_to_polynomials_below_the_wavelets_order(string name, int order)
    {
        Assert.InRange(LargestDetail(order - 1), 0, 1e-6);
        Assert.InRange(LargestDetail(order), 1e-5, 1);

        double LargestDetail(int power) => Wavelets[name]
            .Details([.. Enumerable.Range(-30, 60).Select(i => Math.Pow(i / 8.0, power))], 1, 1)[20..40].Max(Math.Abs);
    }

    [Theory]
    [InlineData("db6")]
    [InlineData("db8")]
    [InlineData("sym6")]
    public void A_sine_is_rebuilt_from_the_details_around_its_octave_and_not_from_others(string name)
    {
        // At 1000 Hz, detail 5 holds 16 to 31 Hz.
        double[] sine = [.. Enumerable.Range(0, 5001).Select(ms => double.SinPi(2 * 22 * ms / 1000.0))];

        double[] around = Wavelets[name].Details(sine, 1, 8);

        Assert.InRange(sine.Zip(around, (value, rebuilt) => value - rebuilt).Take(2000..3000).Max(Math.Abs), 0, 1e-3);
        Assert.InRange(Wavelets[name].Details(sine, 5, 5).Variance() / sine.Variance(), 0.85, 1);
        Assert.InRange(Wavelets[name].Details(sine, 1, 3).Variance() / sine.Variance(), 0, 1e-3);
    }
}
