using QtPatch.Simulator;

namespace QtPatch.Hal.Ads1293.Tests;

/// <summary>Reading by the clock into a ring, as the firmware does.</summary>
public sealed class FillTests
{
    private readonly SampleRing _ring = new();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_lead_is_stored_to_the_microvolt(int leadCount)
    {
        int[] applied = [399_999, -123_456, 7];
        Rig rig = Start(new Rig(leadCount) { Electrodes = (lead, _) => applied[lead] });
        for (int i = 0; i < 10; i++)
        {
            rig.FrontEnd.Fill(_ring);
        }

        Assert.Equal(10, _ring.Take(16, out int at));
        int[][] stored = [.. _ring.Microvolts.Skip(at).Chunk(leadCount).Take(10)];
        Assert.All(stored, sample => Assert.Equal(applied[..leadCount], sample));
    }

    [Theory]
    [InlineData(0.9, -100)]
    [InlineData(0.9, 100)]
    [InlineData(4, -100)]
    [InlineData(4, 100)]
    [InlineData(20, 0)]
    public void Each_sample_gets_its_true_index_however_late_the_loop(double longestWorkPeriods, double driftPpm)
    {
        // A ramp of 1 µV a period names each sample.
        Rig rig = Start(new Rig(1) { Electrodes = (_, seconds) => (seconds * 200) + 0.5, DriftPpm = driftPpm });
        rig.FrontEnd.Fill(_ring);
        int offset = Offset();
        long overwritten = rig.Chip.OverwrittenSamples;
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            double workPeriods = random.NextDouble() * (i % 4 == 0 ? longestWorkPeriods : 0.9);
            rig.Clock.Advance((long)(workPeriods * Rig.DefaultPeriodNs));
            rig.FrontEnd.Fill(_ring);
            Assert.Equal(offset, Offset());
        }

        Assert.Equal(rig.Chip.OverwrittenSamples - overwritten, _ring.LostSamples);

        int Offset() => _ring.Head + _ring.Skipped - _ring.Microvolts[(_ring.Head - 1) % SampleRing.Capacity];
    }

    [Fact]
    public void A_loss_that_only_the_next_read_shows_is_counted()
    {
        // So slow a look leaves the driver's time well behind the pulses, and a late read then seems to be in time.
        Rig rig = Start(new Rig(1) { LookNs = 1_200_000 });
        rig.FrontEnd.Fill(_ring);
        long overwritten = rig.Chip.OverwrittenSamples;
        for (int lateUs = 4000; lateUs < 6000; lateUs += 50)
        {
            rig.Clock.AdvanceTo(rig.Chip.NextConversionNs + (lateUs * 1000L));
            FillTimes(rig, 4);

            Assert.Equal(rig.Chip.OverwrittenSamples - overwritten, _ring.LostSamples);
        }

        Assert.InRange(_ring.LostSamples, 19, 21);
    }

    [Theory]
    [InlineData(70)]
    [InlineData(500)]
    public void After_a_stall_a_slow_board_is_still_in_step_with_the_pulses(int stallMs)
    {
        Rig rig = Start(new Rig(1) { LookNs = 300_000, CounterNs = 3_500_000 });
        FillTimes(rig, 4);
        long overwritten = rig.Chip.OverwrittenSamples;
        for (int extraUs = 0; extraUs < 5000; extraUs += 70)
        {
            rig.Clock.Advance(((stallMs * 1000L) + extraUs) * 1000);
            long dueUs = FillTimes(rig, 2);

            Assert.InRange(dueUs - (rig.Chip.NextConversionNs / 1000), 0, 600);
            Assert.Equal(rig.Chip.OverwrittenSamples - overwritten, _ring.LostSamples);
        }
    }

    [Fact]
    public void A_start_whose_every_read_was_late_is_soon_in_step_with_the_pulses()
    {
        var rig = new Rig(1);
        while (_ring.Head == 0)
        {
            rig.Clock.AdvanceTo(Math.Min(rig.Chip.NextConversionNs, rig.Clock.NowNs + 5_000_000) + 3_000_000);
            rig.FrontEnd.Fill(_ring);
        }

        long dueUs = FillTimes(rig, 4);

        Assert.InRange(dueUs - (rig.Chip.NextConversionNs / 1000), 0, 100);
    }

    [Fact]
    public void A_chip_that_stops_gives_no_stale_sample_and_its_time_is_still_counted()
    {
        Rig rig = Start(new Rig(1));
        rig.FrontEnd.Fill(_ring);
        long startNs = rig.Clock.NowNs;

        rig.Chip.Fault = ChipFault.ClockStopped;
        while (rig.Clock.NowNs - startNs < 500_000_000)
        {
            rig.FrontEnd.Fill(_ring);
        }

        Assert.Equal((1, FrontEndFault.Stalled), (_ring.Head, rig.FrontEnd.Fault));
        Assert.InRange(_ring.Skipped, 98, 101);
    }

    [Fact]
    public void A_loose_electrode_is_queued_at_its_sample_and_so_is_its_return()
    {
        Rig rig = Start(new Rig { Electrodes = (lead, s) => lead == 1 && s is > 1 and < 2 ? double.NaN : 0 });
        List<(int Sample, int LeadsOff)> notices = [];
        int taken = (int)(rig.Clock.NowNs / Rig.DefaultPeriodNs);
        while (rig.Clock.NowNs < 3_000_000_000)
        {
            rig.FrontEnd.Fill(_ring);
        }

        while (!_ring.IsEmpty)
        {
            taken += _ring.Take(16, out _);
            if (_ring.TakeNotice(out _, out int leadsOff, out _))
            {
                notices.Add((taken, leadsOff));
            }
        }

        Assert.Equal([2, 0], notices.Select(notice => notice.LeadsOff));
        Assert.InRange(notices[0].Sample, 198, 204);
        Assert.InRange(notices[1].Sample, 400, 428);
    }

    [Fact]
    public void A_reader_that_falls_too_far_behind_loses_the_samples_but_not_their_time()
    {
        _ring.Skip(5, isLost: false);
        for (int i = 0; i < 3000; i++)
        {
            _ring.Add(i);
        }

        Assert.Equal(0, _ring.Take(16, out _));
        Assert.True(_ring.TakeNotice(out int skipped, out _, out _));
        Assert.Equal((3005, 3000, true), (skipped, _ring.LostSamples, _ring.IsEmpty));
        Assert.Equal(_ring.Head + _ring.Skipped, _ring.PeriodsWhenHolding(0));
    }

    /// <summary>Returns when the driver expects the next sample.</summary>
    private long FillTimes(Rig rig, int times)
    {
        long dueUs = 0;
        for (int i = 0; i < times; i++)
        {
            dueUs = rig.FrontEnd.Fill(_ring);
        }

        return dueUs;
    }

    private Rig Start(Rig rig)
    {
        _ring.Reset(rig.Microvolts.Length);
        return rig.Started();
    }
}
