namespace QtPatch.Ecg.Tests;

public class RhythmAlertTests
{
    private const double OnsetSeconds = 20;

    [Theory]
    [InlineData(1, 1200)]
    [InlineData(2, 300)]
    [InlineData(3, 3000)]
    public void Torsades_alerts_and_has_no_qt_and_no_lost_samples(int leadCount, double microvolts)
    {
        var torsades = new HeartState { Rhythm = HeartRhythm.Torsades, RMicrovolts = microvolts };

        Wear wear = Episode(torsades, 45, new EcgSettings { LeadCount = leadCount });

        Assert.Equal([Alerts.VentricularRhythm, Alerts.VentricularRhythm], wear.Alerts.Select(alert => alert.Alert));
        Assert.InRange(wear.Alerts[0].TimeMs - 20_000, 7000, 11_000);
        Assert.InRange(wear.Alerts[0].RateBpm, 200, 260);
        Assert.InRange(wear.Alerts[0].TimeMs - wear.Alerts[0].LengthMs, 18_000, 22_000);
        Assert.InRange(wear.Alerts[1].LengthMs, 42_500, 47_500);
        Assert.InRange(wear.Alerts[1].TimeMs - 65_000, 8000, 12_500);
        Assert.All(wear.Windows[1..5], window => Assert.Equal(QtStatus.VentricularRhythm, window.Status));
        Assert.All(wear.Between(31, 65), beat => Assert.Equal(QtStatus.VentricularRhythm, beat.Status));
        Assert.DoesNotContain(wear.Between(5, 100), beat => beat.Status == QtStatus.SamplesLost);
        Assert.Equal(QtStatus.Measured, wear.Windows[6].Status);
    }

    [Theory]
    [InlineData(QrsShape.Wide, 170, 150, true)]
    [InlineData(QrsShape.Wide, 170, 200, false)]
    [InlineData(QrsShape.Wide, 110, 150, false)]
    [InlineData(QrsShape.Normal, 170, 150, false)]
    public void A_tachycardia_must_be_wide_and_fast(QrsShape shape, double rateBpm, int limitBpm, bool alerts)
    {
        var state = new HeartState { QrsShape = shape, RateBpm = rateBpm, QtMs = 290, TShape = TShape.Inverted };

        Wear wear = Episode(state, 20, new EcgSettings { VentricularRateBpm = limitBpm });

        Assert.Equal(alerts, wear.Alerts.Exists(alert => alert.Alert == Alerts.VentricularRhythm));
    }

    [Theory]
    [InlineData(QrsShape.Normal, QrsShape.Wide, 125, 60, true)]
    [InlineData(QrsShape.Normal, QrsShape.Wide, 135, 15, false)]
    [InlineData(QrsShape.Normal, QrsShape.Wide, 105, 60, false)]
    [InlineData(QrsShape.Normal, QrsShape.Rs, 135, 60, false)]
    [InlineData(QrsShape.Wide, QrsShape.Wide, 125, 60, false)]
    public void A_slower_run_must_last_and_be_wide_and_unlike_the_wearers_beats(
        QrsShape own, QrsShape run, double rateBpm, double seconds, bool alerts)
    {
        var running = new HeartState { QrsShape = run, RateBpm = rateBpm, QtMs = 340, TShape = TShape.Inverted };

        var wear = new Wear(now => now >= 30 && now < 30 + seconds ? running : new HeartState { QrsShape = own }, 120);

        Assert.Equal(alerts ? [Alerts.WideRhythm, Alerts.WideRhythm] : [], wear.Alerts.Select(alert => alert.Alert));
        Assert.All(wear.Alerts.Take(1), alert => Assert.Equal(rateBpm, alert.RateBpm, 3.0));
        Assert.All(wear.Alerts.Skip(1), alert => Assert.Equal(1000 * seconds, alert.LengthMs, 2000.0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void A_dead_second_lead_changes_no_beat_of_a_fast_heart(double noiseMicrovolts)
    {
        double[] lead = Traces.Synthetic(_ => new HeartState { RateBpm = 150, Irregularity = 0.2, QtMs = 260 }, 20)[0];
        var random = new Random(1);
        double[] dead = [.. lead.Select(_ => noiseMicrovolts * (random.NextDouble() - 0.5) * Math.Sqrt(12))];

        Assert.Equal(
            new[] { lead }.Play().Beats.Select(beat => beat.TimeMs),
            new[] { lead, dead }.Play().Beats.Select(beat => beat.TimeMs));
    }

    [Theory]
    [InlineData(QrsShape.Normal, 100)]
    [InlineData(QrsShape.Normal, 130)]
    [InlineData(QrsShape.Wide, 115)]
    public void A_t_wave_as_tall_as_the_qrs_does_not_double_the_rate(QrsShape shape, double rateBpm) =>
        Assert.DoesNotContain(
            Episode(new HeartState { QrsShape = shape, TShape = TShape.Tall, RateBpm = rateBpm }, 30).Alerts,
            alert => alert.Alert != Alerts.WideRhythm || shape != QrsShape.Wide);

    [Theory]
    [InlineData(HeartRhythm.Torsades, 4, 0)]
    [InlineData(HeartRhythm.Pause, 3.4, 0)]
    [InlineData(HeartRhythm.Pause, 3.8, 2)]
    public void A_rhythm_must_last_for_its_limit(HeartRhythm rhythm, double seconds, int changes) =>
        Assert.Equal(changes, Episode(new HeartState { Rhythm = rhythm }, seconds).Alerts.Count);

    [Fact]
    public void A_pause_is_raised_four_seconds_after_the_last_beat_and_names_its_windows()
    {
        Wear wear = Episode(new HeartState { Rhythm = HeartRhythm.Pause }, 30);

        double lastBeatSeconds = wear.Truth.Last(beat => beat.OnsetSeconds < 30).RPeakSeconds;
        Assert.Equal([Alerts.Pause, Alerts.Pause], wear.Alerts.Select(alert => alert.Alert));
        Assert.InRange((wear.Alerts[0].TimeMs / 1000.0) - lastBeatSeconds, 3.97, 4.12);
        Assert.Equal(QtStatus.Pause, wear.Windows[2].Status);
    }

    [Fact]
    public void P_waves_without_a_qrs_are_a_pause()
    {
        var blocked = new HeartState { RMicrovolts = 0, TMicrovolts = 0, PMicrovolts = 150 };

        Wear wear = Episode(blocked, 30);

        Assert.Equal((Alerts.Pause, true), (wear.Alerts[0].Alert, wear.Alerts[0].Started));
        Assert.InRange(wear.Alerts[1].TimeMs, 50_000, 65_000);
    }

    [Theory]
    [InlineData(3, 8)]
    [InlineData(0, 400)]
    public void Loose_leads_and_noise_are_no_pause(int leadsOffMask, double noiseMicrovolts)
    {
        var trouble = new Interference { LeadsOffMask = leadsOffMask, NoiseMicrovolts = noiseMicrovolts };

        var wear = new Wear(_ => new HeartState(), 70, seconds => seconds is > 20 and < 60 ? trouble : new());

        Assert.Empty(wear.Alerts);
    }

    [Theory]
    [InlineData(22, 40, true)]
    [InlineData(33, 40, true)]
    [InlineData(33, 24, false)]
    [InlineData(37, 60, false)]
    public void A_slow_rate_must_be_under_35_for_30_seconds(double rateBpm, double seconds, bool alerts)
    {
        Wear wear = Episode(new HeartState { RateBpm = rateBpm }, seconds);

        Assert.Equal(alerts ? [Alerts.SlowRate, Alerts.SlowRate] : [], wear.Alerts.Select(alert => alert.Alert));
        Assert.All(wear.Alerts.Take(1), alert => Assert.Equal(rateBpm, alert.RateBpm, 1.0));
    }

    [Fact]
    public void A_heart_far_faster_than_a_humans_gets_no_rate_and_no_qt()
    {
        // Played seven times too fast, which gives 560 bpm.
        double[][] leads = Traces.Synthetic(_ => new HeartState { RateBpm = 80, QrsShape = QrsShape.Wide }, 210, 200);

        ResultLog log = leads.Play(rateHz: 7 * 200);

        Assert.All(log.Windows, window => Assert.Equal(QtStatus.RateTooHigh, window.Status));
        Assert.All(log.Windows, window => Assert.Equal(Measure.Absent, window.RrMs));
        Assert.All(log.Beats, beat => Assert.Equal((Measure.Absent, Measure.Absent), (beat.RrMs, beat.QtMs)));
    }

    private static Wear Episode(HeartState state, double seconds, EcgSettings settings = null) => new(
        now => now >= OnsetSeconds && now < OnsetSeconds + seconds ? state : new HeartState(),
        OnsetSeconds + seconds + 45,
        settings: settings);
}
