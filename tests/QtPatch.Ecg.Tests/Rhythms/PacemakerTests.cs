using MathNet.Numerics.Statistics;

namespace QtPatch.Ecg.Tests;

public class PacemakerTests
{
    private const int RateHz = 1000;

    [Theory]
    [InlineData(VirtualFrontEnd.Ads1293, QrsShape.Normal, 200, 5000)]
    [InlineData(VirtualFrontEnd.Ads1293, QrsShape.Wide, 20, -20_000)]
    [InlineData(VirtualFrontEnd.Max30003, QrsShape.Normal, 180, 5000)]
    public void A_paced_heart_has_the_rate_and_qt_that_it_has_without_the_spikes(
        VirtualFrontEnd frontEnd, QrsShape qrs, int spikeToQrsMs, double microvolts)
    {
        var heart = new SyntheticHeart { State = _ => new HeartState { RateBpm = 71, QrsShape = qrs } };
        HashSet<int> spikes = [];
        heart.BeatStarted += beat => spikes.Add((int)(beat.OnsetSeconds * RateHz) - spikeToQrsMs);
        double[][] leads = heart.Record(60, RateHz);

        ResultLog plain = leads.Play(RateHz, frontEnd);
        ResultLog paced = leads
            .Plus((_, i) => spikes.Contains(i) || spikes.Contains(i - 1) ? microvolts : 0)
            .Play(RateHz, frontEnd);

        Assert.Equal(plain.Beats.Count, paced.Beats.Count);
        Assert.Equal(MedianQtcMs(plain), MedianQtcMs(paced), 5.0);
        Assert.All(paced.Windows, window => Assert.True(window.Notes.HasFlag(QtNotes.Paced)));
        Assert.DoesNotContain(plain.Windows, window => window.Notes.HasFlag(QtNotes.Paced));
    }

    [Theory]
    [InlineData(HeartRhythm.Pause, Alerts.Pause, 1000)]
    [InlineData(HeartRhythm.Pause, Alerts.Pause, 12_000)]
    [InlineData(HeartRhythm.Torsades, Alerts.VentricularRhythm, 12_000)]
    public void Spikes_that_begin_with_an_arrest_do_not_hide_it(HeartRhythm rhythm, Alerts alert, double microvolts)
    {
        ResultLog log = Traces
            .Synthetic(seconds => new HeartState { Rhythm = seconds < 20 ? HeartRhythm.Sinus : rhythm }, 60, RateHz)
            .Plus((_, i) => i > 20 * RateHz && i % 857 < 2 ? microvolts : 0)
            .Play(RateHz);

        AlertChange start = Assert.Single(log.Alerts);
        Assert.Equal(alert, start.Alert);
        Assert.InRange(start.TimeMs, 23_000, 33_000);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(400)]
    [InlineData(2000)]
    public void Noise_is_no_pacemaker(double microvolts)
    {
        var wear = new Wear(new HeartState(), 300, new Interference { NoiseMicrovolts = microvolts });

        Assert.DoesNotContain(wear.Windows, window => window.Notes.HasFlag(QtNotes.Paced));
    }

    private static double MedianQtcMs(ResultLog log) => log.Windows.Select(window => (double)window.QtcMs).Median();
}
