using QtPatch.Analysis.Fitting;

namespace QtPatch.Ecg.Tests;

public class ModelTests
{
    [Fact]
    public void The_shipped_weights_were_fitted_with_the_present_code() => Assert.True(
        Recipe.Digest() == ModelWeights.RecipeDigest,
        "What the model is given, or how it is fitted, has changed. Run qtpatch fit again, as CONTRIBUTING.md says.");

    [Theory]
    [InlineData(9, true)]
    [InlineData(2, false)]
    public void Three_sums_in_one_number_equal_plain_arithmetic_up_to_the_largest_weights(int units, bool isRectified)
    {
        const int Positions = 4, Inputs = 3 * 9, LargestWeight = (Layer.MostWeightSum - 1) / (Inputs + 1);
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            // The first trials make every sum as large, or as far below zero, as it may be.
            int Draw(int largest, int sign) => trial < 2 ? sign * largest : random.Next(-largest, largest + 1);
            short[] weights =
                [.. new int[units * (Inputs + 1)].Select(_ => (short)Draw(LargestWeight, 1 - (2 * trial)))];
            var source = new FeatureMap(Positions, 9);
            for (int i = source.IndexOf(0); i < source.IndexOf(Positions); i++)
            {
                source.Values[i] = (short)Draw(Layer.MostValue, 1);
            }

            var layer = new Layer(Positions, units, isRectified, new Feed(source, -1, 3));
            layer.SetWeights(weights, 0);
            layer.Run(new NoPacer());

            IEnumerable<int> expected =
                from position in Enumerable.Range(0, Positions)
                from unit in weights.Chunk(Inputs + 1)
                let inputs = source.Values.Skip(source.IndexOf(position - 1)).Take(Inputs).Append<short>(FeatureMap.One)
                let value = (int)Math.Floor((inputs.Zip(unit, (input, weight) => input * weight).Sum() / 128.0) + 0.5)
                select isRectified ? Math.Clamp(value, 0, Layer.MostValue) : value;
            FeatureMap output = layer.Output;
            Assert.Equal(expected, output.Values[output.IndexOf(0)..output.IndexOf(Positions)].Select(v => (int)v));
        }
    }

    [Theory]
    [InlineData(5, -1.645)]
    [InlineData(50, 0)]
    [InlineData(80, 0.842)]
    public void Scores_in_the_shape_of_a_bell_give_its_quantiles(int percent, double deviations)
    {
        const double MiddleMs = 333, DeviationMs = 40;
        var reading = new LeadReading { Weight = 200 };
        for (int step = 0; step < TEndModel.Steps; step++)
        {
            double distance = (((step + 0.5) * TEndModel.StepMs) - MiddleMs) / DeviationMs;
            double halvings = distance * distance / 2 / Math.Log(2);
            reading.Scores[step] = (short)(-halvings * FeatureMap.One * EndOdds.BestLeadPercent / 100);
        }

        var odds = new EndOdds(new NoPacer());
        Assert.True(odds.Pool([reading, new LeadReading()]));

        int endMs = Timebase.FineToMs(odds.EndFineAt(percent)) - (ModelInputs.FirstSample * Timebase.PeriodMs);
        Assert.Equal(MiddleMs + (deviations * DeviationMs), endMs, 2.5);
    }
}
