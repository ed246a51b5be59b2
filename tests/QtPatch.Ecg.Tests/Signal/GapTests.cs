namespace QtPatch.Ecg.Tests;

public class GapTests
{
    [Fact]
    public void A_loss_of_15_ms_is_bridged_and_costs_no_beat()
    {
        var bare = new BareChain();
        for (int loss = 0; loss < 80; loss++)
        {
            bare.Play(0.37);
            bare.Lose(3);
        }

        Beat[] beats = [.. bare.Log.Beats.Where(beat => beat.TimeMs > 10_000)];
        Assert.True(beats.Length >= 19);
        Assert.All(beats, beat => Assert.Equal(1000, beat.RrMs, tolerance: 12d));
    }

    /// <summary>At 60 a minute, a loss every 2 s falls on the same part of every second beat.</summary>
    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    public void A_short_loss_in_any_part_of_the_beat_spoils_only_the_marks_that_it_touches(int lostSamples)
    {
        var clean = new BareChain();
        clean.Play(50);
        int qtMs = clean.Log.Windows[^1].QtMs;
        int measuredBeats = 0, allBeats = 0;
        for (int phase = 0; phase < 200; phase += 3)
        {
            var bare = new BareChain();
            bare.Play(phase / 200.0);
            for (int loss = 0; loss < 25; loss++)
            {
                bare.Play(2 - (lostSamples / 200.0));
                bare.Lose(lostSamples);
            }

            Assert.All(bare.Log.Windows[1..], window => Assert.True(
                Math.Abs((long)window.QtMs - qtMs) <= 3, $"Phase {phase}: {window.Status} {window.QtMs}"));
            Beat[] beats = [.. bare.Log.Beats.Where(beat => beat.TimeMs > 16_000)];
            Assert.All(beats.Where(beat => beat.RrMs != Measure.Absent), beat => Assert.Equal(1000, beat.RrMs, 3d));
            Assert.All(beats, beat => Assert.True(
                beat.Status == QtStatus.SamplesLost || Math.Abs((long)beat.QtMs - qtMs) <= 5,
                $"Phase {phase}: {beat.Status} {beat.QtMs}"));
            measuredBeats += beats.Count(beat => beat.Status == QtStatus.Measured);
            allBeats += beats.Length;
        }

        Assert.InRange(100 * measuredBeats / allBeats, 70, 95);
    }

    /// <summary>A clear signal is averaged over half of its beats, so the counts show whose turn it was.</summary>
    [Fact]
    public void Short_losses_do_not_change_which_beats_are_averaged()
    {
        BareChain clean = new(), lossy = new();
        clean.Play(237);
        for (int loss = 0; loss < 100; loss++)
        {
            lossy.Play(2.35);
            lossy.Lose(4);
        }

        Assert.Equal(AveragedCounts(clean), AveragedCounts(lossy));

        static int[] AveragedCounts(BareChain bare) => [.. bare.Log.Windows[2..].Select(w => w.AveragedBeatCount)];
    }

    [Theory]
    [InlineData(7)]
    [InlineData(60)]
    [InlineData(437)]
    public void No_interval_is_measured_across_a_longer_loss_and_time_is_not_stretched(int lostSamples)
    {
        var bare = new BareChain();
        bare.Play(20);
        long peakMs = bare.Log.Beats[^1].TimeMs % 1000, gapMs = 20_000 + peakMs + 200;
        bare.Play((gapMs - 20_000) / 1000.0);
        bare.Lose(lostSamples);
        bare.Play(10);

        List<Beat> beats = bare.Log.Beats;
        Assert.Equal(QtStatus.SamplesLost, beats.Last(beat => beat.TimeMs < gapMs).Status);
        Assert.Equal(Measure.Absent, beats.First(beat => beat.TimeMs > gapMs).RrMs);
        Assert.Equal(QtStatus.Measured, beats[^1].Status);
        Assert.Equal(peakMs, beats[^1].TimeMs % 1000, tolerance: 2d);
    }

    [Fact]
    public void A_long_sleep_closes_the_window_and_gives_no_empty_ones()
    {
        var bare = new BareChain();
        bare.Play(25);
        bare.Lose(200 * 780);
        bare.Play(15);
        bare.Finish();
        Assert.Equal(
            [(0, 15_000), (15_000, 10_000), (805_000, 15_000)],
            bare.Log.Windows.Select(window => (window.StartMs, window.DurationMs)));
        Assert.All(bare.Log.Windows, window => Assert.Equal(QtStatus.Measured, window.Status));
    }

    [Fact]
    public void A_chain_that_is_given_no_time_to_work_gives_no_wrong_QT_and_recovers()
    {
        var bare = new BareChain();
        bare.Play(20);
        int qtMs = bare.Log.Beats[^1].QtMs;
        bare.Play(40, works: false);
        bare.Play(40);

        List<Beat> beats = bare.Log.Beats;
        Assert.Contains(beats, beat => beat.Status == QtStatus.SamplesLost);
        Assert.All(beats.Where(beat => beat.Status == QtStatus.Measured), beat => Assert.Equal(qtMs, beat.QtMs, 5d));
        Assert.Equal(QtStatus.Measured, beats[^1].Status);
    }

    [Fact]
    public void Time_counts_on_from_the_start_that_was_given()
    {
        const long FortyDaysMs = 40 * 86_400_000L;
        var bare = new BareChain(startTimeMs: FortyDaysMs);
        bare.Play(20.015);
        Assert.Equal(FortyDaysMs + 20_015, bare.Chain.TimeMs);
        Assert.Equal(FortyDaysMs, Assert.Single(bare.Log.Windows).StartMs);
    }
}
