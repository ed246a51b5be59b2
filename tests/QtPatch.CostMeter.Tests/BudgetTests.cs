using QtPatch.Cli;
using QtPatch.CostMeter.Samples;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Simulator;

namespace QtPatch.CostMeter.Tests;

/// <summary>The real-time budget: two leads at 200 Hz, 2.4 µs a unit, and a phone streaming.</summary>
public class BudgetTests
{
    private const int RecordingUnits = 1250;
    private const int BusyUnits = 1400;
    private const int SliceUnits = 2000;
    private const int HeapBytes = 128 * 1024;

    private static readonly BudgetTrial Usual = new() { UnitUs = 2.4 };

    /// <summary>The first three are among the costliest of the QT Database, and the last is a typical one.</summary>
    [DataTheory]
    [InlineData("qtdb/sele0409")]
    [InlineData("qtdb/sel104")]
    [InlineData("qtdb/sel36")]
    [InlineData("qtdb/sel16272")]
    public void A_recording_is_within_the_budget(string record) =>
        AssertWithin(RecordingUnits, Usual with { Path = TestData.PathOf(record) });

    [Fact]
    public void A_heart_at_rest_that_raises_an_alert_is_within_the_budget() =>
        AssertWithin(RecordingUnits, Usual with { Settings = new EcgSettings { AlertQtcMs = 350 } });

    [Fact]
    public void Torsades_with_its_buzzer_and_the_download_of_its_ecgs_is_within_the_budget()
    {
        BudgetResult result = Meter.Run(Usual with { Seconds = 270, Phone = PhoneUse.CatchUp }, static (meter, trial) =>
        {
            var heart = new SyntheticHeart(leadCount: 2, seed: 1)
            {
                State = seconds => new HeartState
                {
                    Rhythm = seconds is > 50 and < 80 ? HeartRhythm.Torsades : HeartRhythm.Sinus,
                },
            };
            return new MeteredBoard(meter, trial, heart).Play();
        });

        Cost parts = result.Costs.Methods.Single(cost => cost.Method == "EcgDownload.Queue");
        Assert.True(parts.Calls * 118 > 25_000, $"Only {parts.Calls} parts were sent, which is no whole ECG.");
        Assert.All(result.WindowQtsMs.TakeLast(4), qtMs => Assert.NotNull(qtMs));
        AssertKeepsUp(result, BusyUnits);
    }

    [Fact]
    public void Catching_up_with_large_notifications_is_within_the_budget() =>
        AssertRunWithin(BusyUnits, Usual with { Phone = PhoneUse.CatchUp });

    [Fact]
    public void The_passkey_link_is_within_the_budget() =>
        AssertRunWithin(RecordingUnits, Usual with { Seconds = 60, Link = LinkKind.Passkey });

    [Fact]
    public void Alone_the_patch_loses_at_most_two_samples_to_each_check_of_its_advertising()
    {
        BudgetResult result = MeteredBoard.Run(Usual with { Seconds = 250, Phone = PhoneUse.None });

        AssertKeepsUp(result, RecordingUnits);
        Assert.InRange(result.AdvertisingLostSamples, 0, 4);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(180)]
    public void A_fast_heart_is_within_the_budget(double rateBpm) =>
        AssertWithin(BusyUnits, Usual with { Seconds = 120, RateBpm = rateBpm });

    [Theory]
    [InlineData(70, 100)]
    [InlineData(180, 100)]
    [InlineData(70, 2000)]
    public void Noise_is_within_the_budget(double rateBpm, double noise) =>
        AssertWithin(BusyUnits, Usual with { Seconds = 120, RateBpm = rateBpm, NoiseMicrovolts = noise });

    [Theory]
    [InlineData(TEndMethod.Threshold)]
    [InlineData(TEndMethod.SlopeIntercept)]
    [InlineData(TEndMethod.LeastSquares)]
    [InlineData(TEndMethod.Area)]
    [InlineData(TEndMethod.Parabola)]
    [InlineData(TEndMethod.CurveLength)]
    public void The_other_T_end_methods_keep_up(TEndMethod method) => AssertKeepsUp(
        MeteredBoard.Run(Usual with { Seconds = 60, Settings = new() { TEndMethod = method } }), BusyUnits);

    [Fact]
    public void One_stretch_in_thousands_that_forgets_to_pace_is_named_and_loses_samples()
    {
        BudgetResult result = Meter.Run(new BudgetTrial { Seconds = 40 }, static (meter, trial) =>
            new MeteredBoard(meter, trial, new SyntheticHeart(leadCount: 2, seed: 1), new SlowListener()).Play());

        Assert.Equal("SlowListener.OnWindow", result.Costs.WorstSlice[0].Method);
        Assert.True(result.Costs.WorstSliceUnits > 3 * SliceUnits);
        Assert.InRange(result.LostSamples, 4, 10);
    }

    [DataFact]
    public void Collections_of_25_ms_every_2_s_leave_the_windows_as_they_were()
    {
        var trial = new BudgetTrial { Path = TestData.PathOf("qtdb/sel16272") };
        BudgetResult plain = MeteredBoard.Run(trial), paused = MeteredBoard.Run(trial with { PauseMs = 25 });

        int unchanged = plain.WindowQtsMs.Zip(paused.WindowQtsMs).Count(qt => qt.First - qt.Second is >= -3 and <= 3);
        Assert.True(paused.LostSamples > 600);
        Assert.InRange(100 * unchanged / plain.WindowQtsMs.Count, 90, 100);
    }

    [Theory]
    [InlineData(4, 2)]
    [InlineData(4.5, 2)]
    [InlineData(6, 2)]
    [InlineData(10, 2)]
    [InlineData(15, 1)]
    public void A_board_that_is_far_too_slow_still_serves_the_phone_and_says_so(double unitUs, int leastPerSecond)
    {
        BudgetResult result = MeteredBoard.Run(new BudgetTrial { Seconds = 90, UnitUs = unitUs });

        Assert.Equal((0, true, false), (result.Disconnects, result.WasOverloaded, result.HasLoweredRate));
        Assert.True(result.Notifications > leastPerSecond * 90, "The phone was not streaming to the end.");
        Assert.True(result.LostSamples > 100);
    }

    [Fact]
    public void Samples_that_wait_too_long_in_the_ring_count_as_lost_although_the_fifo_was_read_in_time()
    {
        var trial = new BudgetTrial { FrontEnd = VirtualFrontEnd.Max30003, Settings = new() { LeadCount = 1 } };

        Assert.True(MeteredBoard.Run(trial with { Seconds = 60, UnitUs = 8 }).LostSamples > 1500);
    }

    [Fact]
    public void Interval_mode_loses_nothing_as_it_wakes() => Assert.Equal(
        0, MeteredBoard.Run(Usual with { Mode = PatchMode.Interval, Seconds = 1000 }).LostSamples);

    [Fact]
    public void Three_leads_keep_up() =>
        AssertKeepsUp(MeteredBoard.Run(Usual with { Seconds = 60, Settings = new() { LeadCount = 3 } }), BusyUnits);

    [Theory]
    [InlineData(2_500_000)]
    [InlineData(1_875_000)]
    public void A_rate_that_the_board_cannot_hold_falls_back_and_is_then_measured(int samplePeriodNs)
    {
        BudgetResult result =
            MeteredBoard.Run(new BudgetTrial { Seconds = 60, Settings = new() { SamplePeriodNs = samplePeriodNs } });

        Assert.True(result.HasLoweredRate);
        Assert.NotNull(result.WindowQtsMs[^1]);
    }

    [Fact]
    public void A_board_that_is_fast_enough_keeps_its_rate()
    {
        BudgetResult result = MeteredBoard.Run(
            new BudgetTrial { Seconds = 30, UnitUs = 0.5, Settings = new() { SamplePeriodNs = 2_500_000 } });

        Assert.Equal((0, false, false), (result.LostSamples, result.WasOverloaded, result.HasLoweredRate));
    }

    /// <summary>The live waveform is on only while someone looks at it, so its mean has the wider limit.</summary>
    private static void AssertWithin(int meanUnits, BudgetTrial trial)
    {
        AssertRunWithin(meanUnits, trial);
        AssertRunWithin(BusyUnits, trial with { Seconds = 120, Phone = PhoneUse.Live });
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
