using QtPatch.Ecg;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Tests;

public sealed class PlaybackTests
{
    [Theory]
    [InlineData(5_000_000)]
    [InlineData(2_343_750)]
    [InlineData(1_875_000)]
    public void Every_sample_arrives_once_with_the_delay_of_the_chip_removed(int periodNs)
    {
        // A ramp of 1 µV a millisecond tells each sample's own time. It runs past the opening, and past flash writes.
        var ramp = new RecordingSource(1000, [.. Enumerable.Range(0, 391_000).Select(ms => (double)ms)]);
        var samples = new SampleLog();
        Playback.Run(ramp, 390, new EcgSettings { LeadCount = 1, SamplePeriodNs = periodNs }, samples);

        Assert.Equal(390e9 / periodNs, samples.Count);
        Assert.InRange(samples.Skip(5).Max(sample => Math.Abs(sample.Microvolts - sample.TimeMs)), 0, 1);
    }

    [Theory]
    [InlineData(130, 5_000_000)]
    [InlineData(513.6, 5_000_000)]
    [InlineData(500, 2_812_500)]
    public void A_ten_second_ECG_gets_all_its_beats_at_their_true_times(double rateHz, int periodNs)
    {
        var heart = new SyntheticHeart { State = _ => new HeartState { RateBpm = 67 } };
        List<TrueBeat> truth = [];
        heart.BeatStarted += truth.Add;
        var source = new RecordingSource(rateHz, heart.Record(10.25, rateHz));
        ResultLog log = Playback.Run(source, 10.25, new EcgSettings { SamplePeriodNs = periodNs });

        Assert.Equal(11, log.Beats.Count);
        Assert.All(truth.Zip(log.Beats), pair =>
        {
            Assert.Equal(pair.First.RPeakSeconds, pair.Second.RPeakSeconds(), 0.004);
            Assert.Equal(pair.First.QtMs, pair.Second.QtMs, 15.0);
        });
        Assert.Equal(QtStatus.Measured, Assert.Single(log.Windows).Status);
    }

    [Theory]
    [InlineData(VirtualFrontEnd.Max30003)]
    [InlineData(VirtualFrontEnd.Max30003With1Microfarad)]
    public void A_MAX30003_gives_the_beats_and_the_QT_that_an_ADS1293_does(VirtualFrontEnd frontEnd)
    {
        double[][] leads = new SyntheticHeart(leadCount: 1).Record(45, 250);
        ResultLog expected = Playback.Run(new RecordingSource(250, leads), 45);
        var log = new ResultLog();

        Playback.Run(new RecordingSource(250, leads), 45, new EcgSettings { LeadCount = 1 }, log, null, frontEnd);

        Assert.Equal(expected.Beats.Count, log.Beats.Count);
        Assert.All(expected.Beats.Zip(log.Beats), pair => Assert.Equal(pair.First.TimeMs, pair.Second.TimeMs, 1.0));
        Assert.Equal(expected.Windows.Select(window => window.StartMs), log.Windows.Select(window => window.StartMs));

        // To a sample, because the two chips' low-pass filters differ.
        Assert.All(expected.Windows.Zip(log.Windows), pair => Assert.Equal(pair.First.QtMs, pair.Second.QtMs, 5.0));
    }

    [Fact]
    public void A_gap_has_no_beats_and_a_reason_and_moves_nothing_after_it()
    {
        double[][] leads = new SyntheticHeart().Record(75, 250);
        Array.ForEach(leads, lead => lead.AsSpan(29 * 250, 17 * 250).Fill(double.NaN));
        ResultLog log = Playback.Run(new RecordingSource(250, leads), 75);

        Assert.DoesNotContain(log.Beats, beat => beat.TimeMs is > 29_000 and < 46_000);
        Assert.Equal(QtStatus.LeadsOff, log.Windows[2].Status);
        Assert.Equal(74.642, log.Beats[^1].RPeakSeconds(), 0.004);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_signal_too_short_for_a_beat_gives_none(double seconds) =>
        Assert.Empty(Playback.Run(new SyntheticHeart(), seconds).Beats);

    [Fact]
    public void A_copy_has_every_property_of_its_result()
    {
        AssertCopies(new Beat(), beat => beat.Shifted(0));
        AssertCopies(new QtWindow(), window => window.Shifted(0));
        AssertCopies(new AlertChange(), change => change.Shifted(0));
    }

    private static void AssertCopies<T>(T result, Func<T, T> copy)
    {
        int next = 1;
        foreach (var property in typeof(T).GetProperties().Where(property => property.CanWrite))
        {
            property.SetValue(result, property.PropertyType == typeof(bool) ? true : next++);
        }

        Assert.Equivalent(result, copy(result), strict: true);
    }

    private sealed class SampleLog : List<(long TimeMs, int Microvolts)>, IResultListener
    {
        public bool WantsSamples => true;

        public void OnSample(long timeMs, ReadOnlySpan<int> microvolts) => Add((timeMs, microvolts[0]));

        public void OnBeat(Beat beat) => Assert.Fail("A ramp has no beats.");

        public void OnWindow(QtWindow window) => Assert.NotEqual(QtStatus.Measured, window.Status);

        public void OnAlert(AlertChange change) => Assert.Equal(Alerts.NotMeasuring, change.Alert);

        public void OnAverage(AveragedBeat average) => Assert.Equal(0, average.Length);

        public void OnBaseline(AveragedBeat baseline) => Assert.Equal(0, baseline.Length);
    }
}
