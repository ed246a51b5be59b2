using QtPatch.Simulator;

namespace QtPatch.Hal.Ads1293.Tests;

public sealed class FaultTests
{
    [Theory]
    [InlineData(ChipFault.Absent, FrontEndFault.NotFound)]
    [InlineData(ChipFault.DataLineLow, FrontEndFault.NotFound)]
    [InlineData(ChipFault.StuckBit, FrontEndFault.ReadBackFailed)]
    [InlineData(ChipFault.WrongGain, FrontEndFault.SelfTestFailed)]
    [InlineData(ChipFault.ClockStopped, FrontEndFault.Stalled)]
    public void A_faulty_chip_is_named_and_retried(ChipFault fault, FrontEndFault expected)
    {
        var rig = new Rig(fault: fault);

        Assert.Equal(FrontEndEvents.NoSample | FrontEndEvents.Skipped | FrontEndEvents.FaultsChanged, rig.Run(3));
        Assert.Equal(expected, rig.FrontEnd.Fault);

        rig.Chip.Fault = ChipFault.None;
        Assert.Equal(FrontEndEvents.Skipped | FrontEndEvents.FaultsChanged, rig.Run(2));
        Assert.Equal(FrontEndFault.None, rig.FrontEnd.Fault);
    }

    [Theory]
    [InlineData(ChipFault.Absent, FrontEndFault.NotFound)]
    [InlineData(ChipFault.DataLineLow, FrontEndFault.NotFound)]
    [InlineData(ChipFault.ClockStopped, FrontEndFault.Stalled)]
    public void A_chip_that_fails_in_use_gives_no_sample_and_time_goes_on(ChipFault fault, FrontEndFault expected)
    {
        Rig rig = new Rig().Started();
        rig.Chip.Fault = fault;
        for (int i = 0; i < 1000; i++)
        {
            long beforeNs = rig.Clock.NowNs;
            Assert.True(rig.Read().HasFlag(FrontEndEvents.NoSample));
            Assert.InRange(rig.Clock.NowNs - beforeNs, 0, 2.01 * Rig.DefaultPeriodNs);
        }

        Assert.Equal(expected, rig.FrontEnd.Fault);
        rig.Chip.Fault = ChipFault.None;
        Assert.False(rig.Run(2).HasFlag(FrontEndEvents.NoSample));
        Assert.Equal(rig.Clock.NowNs / 5e6, rig.Periods - 1, 1.0);
        Assert.Equal(0, rig.Overruns);
    }

    [Fact]
    public void A_chip_that_lost_power_is_set_up_again()
    {
        Rig rig = new Rig { Electrodes = (_, _) => 1234 }.Started();
        rig.Chip.PowerCycle();

        Assert.Equal(FrontEndEvents.Skipped | FrontEndEvents.FaultsChanged, rig.Run(1));
        Assert.Equal([1234, 1234], rig.Microvolts);
    }

    [Fact]
    public void A_chip_that_is_still_converting_takes_a_new_rate()
    {
        Rig rig = new Rig { Electrodes = (_, _) => 1234 }.Started();
        rig.FrontEnd.Start(2, 1_875_000);
        long pulses = rig.Started().Chip.CountPulses();
        rig.Run(3);

        Assert.Equal(1600, rig.Chip.CountPulses() - pulses);
        Assert.Equal([1234, 1234], rig.Microvolts);
    }

    [Fact]
    public void The_chip_is_found_again_after_a_restart_of_the_processor_alone()
    {
        Rig rig = new Rig { Electrodes = (lead, _) => 100 + lead }.Started();
        rig.RestartProcessor(2_500_000);

        Assert.Equal([100, 101], rig.Started().Microvolts);
    }

    [Fact]
    public void A_stopped_chip_makes_no_samples_and_wakes_again()
    {
        Rig rig = new Rig().Started();
        rig.FrontEnd.Stop();
        long pulses = rig.Chip.CountPulses();
        rig.Clock.Advance(10_000_000_000);

        Assert.Equal(pulses, rig.Chip.CountPulses());
        Assert.Throws<InvalidOperationException>(() => rig.Read());
        rig.FrontEnd.Start(2, Rig.DefaultPeriodNs);
        Assert.Equal(FrontEndEvents.Skipped, rig.Run(0.6));
        Assert.Equal(0, rig.Chip.WakesWithClockStarted);
    }

    [Theory]
    [InlineData(0, double.NaN, 0b001, 0)]
    [InlineData(1, double.NaN, 0b010, 0)]
    [InlineData(2, double.NaN, 0b100, 0)]
    [InlineData(0, 401_000, 0, 0b001)]
    [InlineData(1, -401_000, 0, 0b010)]
    [InlineData(2, 900_000, 0, 0b100)]
    public void A_lead_fault_shows_before_a_bad_sample_and_until_the_last(int bad, double value, int off, int overRange)
    {
        const int Good = 300_000;
        Rig rig = new Rig(3) { Electrodes = (_, _) => Good }.Started();
        rig.Electrodes = (lead, _) => lead == bad ? value : Good;

        Assert.Equal(FrontEndEvents.FaultsChanged, rig.Read());
        Assert.Equal([Good, Good, Good], rig.Microvolts);
        Assert.Equal(FrontEndEvents.None, rig.Run(2));
        Assert.Equal((off, overRange, 0), (rig.FrontEnd.LeadsOffMask, rig.FrontEnd.OverRangeMask, rig.Microvolts[bad]));

        rig.Electrodes = (_, _) => Good;
        Assert.Contains(Enumerable.Range(0, 24), _ => rig.Read() == FrontEndEvents.FaultsChanged);
        Assert.Equal((0, 0, Good), (rig.FrontEnd.LeadsOffMask, rig.FrontEnd.OverRangeMask, rig.Microvolts[bad]));
    }

    [Fact]
    public void Electrodes_that_are_loose_from_the_start_show_with_the_first_sample()
    {
        var rig = new Rig(fault: ChipFault.RightLegOff);
        while (rig.Read().HasFlag(FrontEndEvents.NoSample))
        {
            Assert.Equal(FrontEndFault.None, rig.FrontEnd.Fault);
        }

        Assert.Equal(0b11, rig.FrontEnd.LeadsOffMask);
    }
}
