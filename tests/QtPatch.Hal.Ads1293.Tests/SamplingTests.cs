namespace QtPatch.Hal.Ads1293.Tests;

public sealed class SamplingTests
{
    public static TheoryData<int> Periods { get; } =
        [5_000_000, 3_750_000, 3_125_000, 2_812_500, 2_500_000, 2_343_750, 1_875_000];

    [Theory]
    [MemberData(nameof(Periods))]
    public void Every_lead_reads_to_the_microvolt_over_the_whole_range(int periodNs)
    {
        var random = new Random(periodNs);
        for (int leadCount = 1; leadCount <= 3; leadCount++)
        {
            Rig rig = new Rig(leadCount, periodNs).Started();
            for (int i = 0; i < 100; i++)
            {
                int[] applied = i == 0
                    ? [400_000, -400_000, 0]
                    : [.. Enumerable.Range(0, 3).Select(_ => random.Next(-400_000, 400_000))];
                rig.Electrodes = (lead, _) => applied[lead];

                Assert.Equal(FrontEndEvents.None, rig.Run(0.03));
                Assert.Equal(applied[..leadCount], rig.Microvolts);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Periods))]
    public void Every_period_since_the_start_is_counted_without_the_pulse_counter(int periodNs)
    {
        var rig = new Rig(2, periodNs);
        rig.Run(60);

        Assert.Equal(rig.Clock.NowNs / (double)periodNs, rig.Periods - 1, 0.5);
        Assert.Equal((0, 1), (rig.Overruns, rig.CounterReads));
    }

    [Fact]
    public void A_flash_write_loses_exactly_the_samples_it_covers()
    {
        Rig rig = new Rig().Started();
        rig.Clock.Advance(72_000_000);

        Assert.Equal(FrontEndEvents.Skipped | FrontEndEvents.Overrun, rig.Read());
        Assert.Equal(13, rig.FrontEnd.SkippedSamples);
        Assert.Equal(FrontEndEvents.None, rig.Run(1));
    }

    [Theory]
    [InlineData(0.9, 0)]
    [InlineData(1.5, 0)]
    [InlineData(2.05, 0)]
    [InlineData(4, 0)]
    [InlineData(20, 0)]
    [InlineData(20, 1_800_000)]
    public void Each_sample_gets_its_true_index_however_late_the_loop(double longestWorkPeriods, int counterNs)
    {
        // A ramp of 1 µV a period names each sample.
        Rig rig = new Rig { Electrodes = (_, seconds) => (seconds * 200) + 0.5, CounterNs = counterNs }.Started();
        long offset = rig.Periods - rig.Microvolts[0];
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            rig.Clock.Advance((long)(random.NextDouble() * longestWorkPeriods * Rig.DefaultPeriodNs));
            rig.Read();
            Assert.Equal(offset, rig.Periods - rig.Microvolts[0]);
        }

        Assert.Equal(longestWorkPeriods > 1, rig.Overruns > 0);
    }

    [Fact]
    public void One_slow_turn_costs_its_own_samples_only_although_pin_and_counter_are_slow()
    {
        Rig rig = new Rig { Electrodes = (_, s) => (s * 200) + 0.5, LookNs = 600_000, CounterNs = 1_800_000 }.Started();
        long offset = rig.Periods - rig.Microvolts[0];
        for (int slowUs = 4000; slowUs < 60_000; slowUs += 70)
        {
            long overruns = rig.Overruns;
            foreach (int workUs in Enumerable.Repeat(3200, 12).Prepend(slowUs))
            {
                rig.Clock.Advance(workUs * 1000L);
                rig.Read();
            }

            Assert.Equal(offset, rig.Periods - rig.Microvolts[0]);
            Assert.InRange(rig.Overruns - overruns, 0, (slowUs / 5000) + 1);
        }
    }

    [Theory]
    [InlineData(-100)]
    [InlineData(100)]
    public void Drift_between_the_crystals_neither_invents_nor_hides_a_loss(double ppm)
    {
        var random = new Random(1);
        foreach (int periodNs in Periods)
        {
            Rig rig = new Rig(1, periodNs) { DriftPpm = ppm }.Started();
            long overwritten = rig.Chip.OverwrittenSamples;
            for (int i = 0; i < 100; i++)
            {
                rig.Run(1);
                rig.Clock.Advance(random.Next(4 * periodNs));
                rig.Read();
                Assert.Equal(rig.Chip.OverwrittenSamples - overwritten, rig.Overruns);
            }
        }
    }

    [Theory]
    [InlineData(0, 20)]
    [InlineData(double.NaN, 260)]
    public void Few_reads_are_slow_even_with_a_lead_off(double secondLead, int mostIn2000)
    {
        Rig rig = new Rig { Electrodes = (lead, _) => lead == 1 ? secondLead : 0 }.Started();
        rig.Run(10);

        Assert.InRange(rig.SlowReads, 1, mostIn2000);
    }

    [Fact]
    public void Reading_allocates_nothing()
    {
        Rig rig = new Rig().Started();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 1000; i++)
        {
            rig.FrontEnd.Read(rig.Microvolts);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData(0, 5_000_000)]
    [InlineData(4, 5_000_000)]
    [InlineData(2, 4_000_000)]
    public void What_the_chip_cannot_do_is_refused(int leadCount, int periodNs)
    {
        Ads1293FrontEnd frontEnd = new Rig().FrontEnd;

        Assert.False(frontEnd.Supports(leadCount, periodNs));
        Assert.Throws<ArgumentException>(() => frontEnd.Start(leadCount, periodNs));
    }
}
