using QtPatch.Cli;
using QtPatch.CostMeter.Samples;
using QtPatch.Ecg;
using QtPatch.Simulator;

namespace QtPatch.CostMeter.Tests;

/// <summary>The real-time budget: two leads at 200 Hz, 2 µs a unit, and a phone streaming.</summary>
public class BudgetTests
{
    private const int RestingUnits = 1000;
    private const int BusyUnits = 1400;
    private const int SliceUnits = 2500;
    private const int HeapBytes = 24 * 1024;

    [DataTheory]
    [InlineData("qtdb/sel16272")]
    [InlineData("qtdb/sel16786")]
    [InlineData("qtdb/sele0114")]
    public void A_recording_at_rest_is_within_the_budget(string record) =>
        AssertWithin(RestingUnits, new BudgetTrial { Path = TestData.PathOf(record) });

    [DataTheory]
    [InlineData("qtdb/sele0409")]
    [InlineData("qtdb/sel41")]
    public void The_costliest_recordings_are_within_the_wider_limit(string record) =>
        AssertWithin(BusyUnits, new BudgetTrial { Path = TestData.PathOf(record) });

    [Fact]
    public void A_heart_at_rest_that_raises_an_alert_is_within_the_budget() =>
        AssertWithin(RestingUnits, new BudgetTrial { Settings = new EcgSettings { AlertQtcMs = 350 } });

    [Fact]
    public void Catching_up_with_large_notifications_is_within_the_budget() =>
        AssertRunWithin(BusyUnits, new BudgetTrial { Phone = PhoneUse.CatchUp });

    [Theory]
    [InlineData(120)]
    [InlineData(180)]
    public void A_fast_heart_is_within_the_budget(double rateBpm) =>
        AssertWithin(BusyUnits, new BudgetTrial { RateBpm = rateBpm });

    [Theory]
    [InlineData(70, 100)]
    [InlineData(180, 100)]
    [InlineData(70, 2000)]
    public void Noise_is_within_the_budget(double rateBpm, double noiseMicrovolts) =>
        AssertWithin(BusyUnits, new BudgetTrial { RateBpm = rateBpm, NoiseMicrovolts = noiseMicrovolts });

    [Theory]
    [InlineData(TEndMethod.Threshold)]
    [InlineData(TEndMethod.SlopeIntercept)]
    [InlineData(TEndMethod.LeastSquares)]
    [InlineData(TEndMethod.Area)]
    [InlineData(TEndMethod.Parabola)]
    [InlineData(TEndMethod.CurveLength)]
    public void The_other_T_end_methods_keep_up(TEndMethod method) => AssertKeepsUp(
        MeteredBoard.Run(new BudgetTrial { Seconds = 60, Settings = new() { TEndMethod = method } }), BusyUnits);

    [Fact]
    public void One_slow_slice_in_thousands_is_named_and_loses_samples()
    {
        BudgetResult result = Meter.Run(new BudgetTrial { Seconds = 40 }, static (meter, trial) =>
            new MeteredBoard(meter, trial, new SyntheticHeart(leadCount: 2, seed: 1), new SlowListener()).Play());

        Assert.Equal("SlowListener.OnWindow", result.Costs.WorstSlice[0].Method);
        Assert.True(result.Costs.WorstSliceUnits > 3 * SliceUnits);
        Assert.InRange(result.LostSamples, 4, 10);
    }

    [Fact]
    public void An_interpreter_of_half_the_speed_loses_samples() =>
        Assert.True(MeteredBoard.Run(new BudgetTrial { Seconds = 20, UnitUs = 4 }).LostSamples > 100);

    /// <summary>The live waveform is on only while someone looks at it, so its mean has the wider limit.</summary>
    private static void AssertWithin(int meanUnits, BudgetTrial trial)
    {
        AssertRunWithin(meanUnits, trial);
        AssertRunWithin(BusyUnits, trial with { Phone = PhoneUse.Live });
    }

    private static void AssertRunWithin(int meanUnits, BudgetTrial trial)
    {
        BudgetResult result = MeteredBoard.Run(trial);

        Assert.True(result.Notifications > trial.Seconds, "The phone was not streaming.");
        Assert.True(result.HeapBytes <= HeapBytes, $"The heap is {result.HeapBytes}: {string.Join(' ', result.Heap)}");
        AssertKeepsUp(result, meanUnits);
    }

    private static void AssertKeepsUp(BudgetResult result, int meanUnits)
    {
        CostReport costs = result.Costs;
        Assert.True(costs.OwnUnitsPerSlice <= meanUnits, $"The mean is over {meanUnits}.\n{costs}");
        Assert.True(costs.WorstSliceUnits <= SliceUnits, $"A slice is over {SliceUnits}.\n{costs}");
        Assert.True(costs.AllocatedBytes == 0, $"The firmware allocates.\n{costs}");
        Assert.Equal(0, result.LostSamples);
    }
}
