using QtPatch.Cli;
using QtPatch.Protocol;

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

    [Fact]
    public void Interval_mode_is_counted_over_one_whole_cycle()
    {
        double seconds = BudgetTrial.UsualSecondsOf(PatchMode.Interval);

        StateTimes times = MeteredBoard.Run(new BudgetTrial { Mode = PatchMode.Interval, Seconds = seconds }).Times;

        Assert.Equal(900, times.All, 3.0);
        Assert.Equal(780, times.Asleep, 5.0);
        Assert.Equal(120, times.RadioOn, 3.0);
        Assert.Equal(120, times.Converting, 3.0);
    }
}
