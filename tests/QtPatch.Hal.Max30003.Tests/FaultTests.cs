using QtPatch.Simulator;

namespace QtPatch.Hal.Max30003.Tests;

public sealed class FaultTests
{
    [Theory]
    [InlineData(ChipFault.Absent, FrontEndFault.NotFound)]
    [InlineData(ChipFault.DataLineLow, FrontEndFault.NotFound)]
    [InlineData(ChipFault.StuckBit, FrontEndFault.ReadBackFailed)]
    [InlineData(ChipFault.WrongGain, FrontEndFault.SelfTestFailed)]
    [InlineData(ChipFault.ClockStopped, FrontEndFault.Stalled)]
    public void A_faulty_chip_gives_no_sample_until_it_is_mended(ChipFault fault, FrontEndFault expected)
    {
        Rig rig = new Rig(fault: fault).Run(8);
        Assert.Equal((expected, 0), (rig.FrontEnd.Fault, rig.Samples.Count));

        rig.Chip.Fault = ChipFault.None;
        Assert.NotEmpty(rig.Run(7).Samples);
        Assert.Equal(FrontEndFault.None, rig.FrontEnd.Fault);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.47)]
    [InlineData(1000)]
    public void A_capacitor_that_is_far_off_fails_the_self_test(double microfarads) =>
        Assert.Equal(FrontEndFault.SelfTestFailed, new Rig(microfarads).Run(4).FrontEnd.Fault);

    [Theory]
    [InlineData(ChipFault.Absent, FrontEndFault.NotFound)]
    [InlineData(ChipFault.DataLineLow, FrontEndFault.NotFound)]
    [InlineData(ChipFault.ClockStopped, FrontEndFault.Stalled)]
    public void A_chip_that_fails_in_use_is_named_while_time_goes_on(ChipFault fault, FrontEndFault expected)
    {
        Rig rig = new Rig().Started();
        rig.Chip.Fault = fault;
        rig.Samples.Clear();
        for (int i = 0; i < 100; i++)
        {
            long beforeNs = rig.Clock.NowNs;
            rig.Fill();
            Assert.InRange(rig.Clock.NowNs - beforeNs, 0, 60_000_000);
        }

        Assert.Equal((expected, 0), (rig.FrontEnd.Fault, rig.Samples.Count));
        rig.Chip.Fault = ChipFault.None;
        Assert.NotEmpty(rig.Run(7).Samples);
        Assert.Equal(rig.Clock.NowNs / (double)Rig.PeriodNs, rig.Periods, 2.0);
        Assert.Equal(0, rig.Lost);
    }

    [Fact]
    public void A_chip_that_lost_power_or_outlived_the_processor_is_set_up_again()
    {
        Rig rig = new Rig().Started();

        rig.Chip.PowerCycle();
        Assert.Empty(rig.Run(2).Samples);
        rig.Started().RestartProcessor();

        Assert.Equal(FrontEndFault.None, rig.Started().FrontEnd.Fault);
    }

    [Fact]
    public void A_stall_in_the_self_test_only_delays_the_start()
    {
        Rig rig = new Rig(microfarads: 1).Run(1.5);
        rig.Clock.Advance(500_000_000);

        Assert.Equal(FrontEndFault.None, rig.Run(1).FrontEnd.Fault);
        Assert.InRange(rig.Started().FrontEnd.HighPassMillihertz, 350, 357);
    }

    [Fact]
    public void A_stopped_chip_is_off_until_the_next_start()
    {
        Rig rig = new Rig().Started();

        rig.FrontEnd.Stop();

        Assert.False(rig.Chip.IsConverting);
        Assert.Throws<InvalidOperationException>(rig.Fill);
        rig.FrontEnd.Start(1, (int)Rig.PeriodNs);
        rig.Started();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void A_loose_electrode_shows_until_the_signal_is_back(double microfarads)
    {
        Rig rig = new Rig(microfarads).Started();
        rig.Electrodes = _ => double.NaN;

        rig.Run(0.3);
        Assert.All(rig.Run(3).Samples, sample => Assert.True(sample.IsLeadOff));

        rig.Electrodes = _ => -100_000;
        rig.Run(3);
        Assert.False(rig.Samples[^1].IsLeadOff);
        Assert.All(rig.Samples, sample => Assert.True(sample.IsLeadOff || Math.Abs(sample.Microvolts - 50) < 5));
    }

    [Theory]
    [InlineData(30_000)]
    [InlineData(-200_000)]
    public void A_step_out_of_range_is_recovered_from_within_a_second(double step)
    {
        Rig rig = new Rig().Started();
        rig.Electrodes = _ => step;

        rig.Run(2);

        // The leading edge of the step is in range, and may end the block before.
        int first = rig.Samples.FindIndex(sample => sample.IsOverRange);
        int last = rig.Samples.FindLastIndex(sample => sample.IsOverRange);
        Assert.InRange(last - first, 120, 200);
        Assert.All(rig.Samples[..first], sample => Assert.InRange(sample.Microvolts, -25_000, 25_000));
        Assert.All(rig.Samples[(last + 1)..], sample => Assert.InRange(sample.Microvolts, 45, 55));
        Assert.DoesNotContain(rig.Samples, sample => sample.IsLeadOff);
    }

    [Fact]
    public void Electrodes_that_are_loose_from_the_start_show_with_the_first_sample()
    {
        Rig rig = new Rig { Electrodes = _ => double.NaN }.Started();

        Assert.All(rig.Samples, sample => Assert.True(sample.IsLeadOff));
    }
}
