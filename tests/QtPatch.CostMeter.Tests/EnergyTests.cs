using QtPatch.Cli;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Simulator;

namespace QtPatch.CostMeter.Tests;

public class EnergyTests
{
    [Fact]
    public void Each_state_draws_its_own_current()
    {
        var times = new StateTimes(All: 100, Working: 10, Waking: 1, Asleep: 85, RadioOn: 5, Converting: 50);

        var energy = new Energy(new BudgetTrial { Processor = Processor.Esp32 }, times);

        // Awake 15 % at 55, asleep 85 % at 0.84, radio 5 % at 14, the ADS1293 half at 0.7 and half at 0.08, and 0.15.
        Assert.Equal(8.25 + 0.714 + 0.7 + 0.39 + 0.15, energy.MeanMilliamps, 1e-9);
        Assert.Equal(2.04, energy.Days, 0.005);
        Assert.Equal(("Processor, working", 5.5), energy.Draws().First());
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void Saver_mode_lasts_for_days_and_measures_a_clean_signal(double unitUs, double leastDays)
    {
        var trial = new BudgetTrial
        {
            FrontEnd = VirtualFrontEnd.Max30003,
            Processor = Processor.Esp32S3,
            Settings = new EcgSettings { LeadCount = 1 },
            Mode = PatchMode.Saver,
            Seconds = BudgetTrial.UsualSecondsOf(PatchMode.Saver),
            UnitUs = unitUs,
        };

        BudgetResult result = MeteredBoard.Run(trial);

        Assert.InRange(new Energy(trial, result.Times).Days, leastDays, 2 * leastDays);
        Assert.InRange(result.MeasuredWindowsPercent.Value, 95, 100);
        Assert.Equal(0, result.LostSamples);
    }

    [Fact]
    public void A_MAX30003_loses_nothing_to_a_slow_interpreter_long_collections_or_the_flash()
    {
        // Long enough to store the baseline.
        BudgetResult result = MeteredBoard.Run(new BudgetTrial
        {
            FrontEnd = VirtualFrontEnd.Max30003,
            Settings = new EcgSettings { LeadCount = 1, BaselineSeconds = 30, AlertQtcMs = 350 },
            Seconds = 150,
            UnitUs = 4,
            PauseMs = 25,
        });

        Assert.Equal((0, 0), (result.LostSamples, result.FlashLostSamples));
    }

    [Fact]
    public void Interval_mode_is_counted_over_one_whole_cycle()
    {
        double seconds = BudgetTrial.UsualSecondsOf(PatchMode.Interval);

        StateTimes times = MeteredBoard.Run(new BudgetTrial { Mode = PatchMode.Interval, Seconds = seconds }).Times;

        Assert.Equal(900, times.All, 3.0);

        // Ten seconds of the thirteen minutes go to looking at the button.
        Assert.Equal(770, times.Asleep, 5.0);
        Assert.Equal(120, times.RadioOn, 3.0);
        Assert.Equal(120, times.Converting, 3.0);
    }
}
