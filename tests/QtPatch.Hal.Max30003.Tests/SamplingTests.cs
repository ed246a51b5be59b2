namespace QtPatch.Hal.Max30003.Tests;

public sealed class SamplingTests
{
    [Theory]
    [InlineData(1000)]
    [InlineData(20_000)]
    public void Every_sample_comes_once_in_microvolts_and_68_8_ms_late(double amplitude)
    {
        double Wave(double seconds) => amplitude * Math.Sin(Math.Tau * 5 * seconds);
        Rig rig = new Rig { Electrodes = Wave }.Started().Run(40);
        double lastSeconds = 0;
        rig.Electrodes = seconds => Wave(lastSeconds = seconds);

        rig.Run(2);

        // The converter's offset is 50 µV, and at 5 Hz the high-pass leads by 0.007 radians.
        int count = rig.Samples.Count;
        Assert.All(Enumerable.Range(0, count), i => Assert.Equal(
            Wave(lastSeconds - 0.0688125 - ((count - 1 - i) * 0.005)) + 50,
            rig.Samples[i].Microvolts,
            amplitude * 0.01));
        Assert.DoesNotContain(rig.Samples, sample => sample.IsLeadOff || sample.IsOverRange);
        Assert.Equal(rig.Clock.NowNs / (double)Rig.PeriodNs, rig.Periods, 1.5);
    }

    [Theory]
    [InlineData(1, 320)]
    [InlineData(1, 450)]
    [InlineData(1, 600)]
    [InlineData(10, 320)]
    [InlineData(10, 450)]
    [InlineData(10, 600)]
    public void The_high_pass_is_measured_whatever_the_capacitor_and_the_chip(double microfarads, double kilohms)
    {
        double millihertz = 1e6 / (Math.Tau * microfarads * kilohms);

        Rig rig = new Rig(microfarads, kilohms) { Electrodes = _ => 250_000 }.Started();

        Assert.Equal(millihertz, rig.FrontEnd.HighPassMillihertz, 1 + (0.01 * millihertz));
    }

    [Theory]
    [InlineData(300_000)]
    [InlineData(-300_000)]
    public void An_electrode_offset_is_gone_by_the_first_sample(double offset)
    {
        Rig rig = new Rig { Electrodes = _ => offset }.Started();

        Assert.All(rig.Samples, sample => Assert.InRange(sample.Microvolts, 45, 55));
    }

    [Fact]
    public void A_delay_of_100_ms_past_the_due_time_loses_nothing()
    {
        Rig rig = new Rig { TransferNs = 1_000_000 }.Started();
        for (int i = 0; i < 200; i++)
        {
            rig.WaitUntil(rig.FrontEnd.Fill(new SampleRing()) + 100_000);
        }

        Assert.Equal((0, 0), (rig.Chip.OverflowedSamples, rig.Chip.EmptyReads));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    [InlineData(-20_000)]
    public void Sleeping_until_the_latest_time_loses_nothing_even_by_a_clock_that_is_2_percent_off(double driftPpm)
    {
        Rig rig = new Rig { DriftPpm = driftPpm, TransferNs = 500_000 }.Started();
        int transfers = rig.Transfers;
        for (int i = 0; i < 1000; i++)
        {
            rig.WaitUntil(rig.FrontEnd.LatestFillUs + 10_000);
            rig.Fill();
        }

        Assert.Equal((0, 0, 0), (rig.Lost, rig.Chip.OverflowedSamples, rig.Chip.EmptyReads));
        Assert.InRange(rig.Transfers - transfers, 1000, 4500);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1_000_000, 100)]
    [InlineData(1_000_000, -100)]
    public void What_an_overflow_costs_is_counted_exactly(long transferNs, double driftPpm)
    {
        var random = new Random(1);
        Rig rig = new Rig { TransferNs = transferNs, DriftPpm = driftPpm }.Started();
        for (int stall = 0; stall < 300; stall++)
        {
            int lost = rig.Lost;
            rig.Clock.Advance(random.NextInt64(170_000_000, 700_000_000));
            rig.Run(random.NextDouble() + 0.1);

            Assert.InRange(rig.Lost - lost, 33, 145);
            Assert.Equal(rig.Chip.OverflowedSamples, rig.Lost);
        }

        Assert.Equal(0, rig.Chip.EmptyReads);
    }

    [Fact]
    public void Reading_a_sample_at_a_time_gives_what_filling_does()
    {
        Rig filled = new Rig { Electrodes = seconds => 1000 * Math.Sin(40 * seconds) }.Run(5);
        var read = new Rig { Electrodes = filled.Electrodes };
        List<int> samples = [];
        long skipped = 0;
        int[] microvolts = new int[2];
        while (samples.Count < filled.Samples.Count)
        {
            FrontEndEvents events = read.FrontEnd.Read(microvolts, at: 1);
            skipped += events.HasFlag(FrontEndEvents.Skipped) ? read.FrontEnd.SkippedSamples : 0;
            samples.AddRange(events.HasFlag(FrontEndEvents.NoSample) ? [] : [microvolts[1]]);
        }

        Assert.Equal(filled.Samples.Select(sample => sample.Microvolts), samples);
        Assert.Equal(filled.Periods, skipped + samples.Count);
    }

    [Theory]
    [InlineData(2, 5_000_000)]
    [InlineData(1, 2_500_000)]
    public void Other_leads_and_rates_are_refused(int leadCount, int periodNs) =>
        Assert.Throws<ArgumentException>(() => new Rig().FrontEnd.Start(leadCount, periodNs));
}
