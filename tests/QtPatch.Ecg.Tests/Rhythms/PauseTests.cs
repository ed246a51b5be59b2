namespace QtPatch.Ecg.Tests;

/// <summary>What is a heart that stops, what only looks like one, and what ends the alarm.</summary>
public class PauseTests
{
    private const int Hz = Traces.RateHz;

    [Theory]
    [InlineData(4.5)]
    [InlineData(6.6)]
    [InlineData(30)]
    public void A_pause_has_its_length_from_R_to_R(double seconds)
    {
        var wear = new Wear(now => Stopped(now >= 20 && now < 20 + seconds), 70);

        double longestMs = 1000 * wear.Truth.Zip(wear.Truth.Skip(1), (a, b) => b.RPeakSeconds - a.RPeakSeconds).Max();
        Assert.Equal(longestMs, wear.Alerts[1].LengthMs, 50.0);
    }

    [Fact]
    public void Torsades_after_a_pause_takes_its_alarm_over()
    {
        var torsades = new HeartState { Rhythm = HeartRhythm.Torsades };

        var wear = new Wear(now => now < 32 ? Stopped(now >= 20) : torsades, 60);

        Assert.Equal(
            [(Alerts.Pause, true), (Alerts.VentricularRhythm, true), (Alerts.Pause, false)],
            wear.Alerts.Select(change => (change.Alert, change.Started)));
        Assert.InRange(wear.Alerts[2].LengthMs, 10_500, 14_500);
    }

    [Fact]
    public void A_trace_that_is_flat_before_any_beat_is_lost_contact()
    {
        ResultLog log = Traces.Synthetic(now => Stopped(now < 80), 140).Play();

        Assert.Equal([Alerts.NotMeasuring, Alerts.NotMeasuring], log.Alerts.Select(change => change.Alert));
    }

    [Theory]
    [InlineData(5000, 1e9)]
    [InlineData(-16_000, 1e9)]
    [InlineData(4000, 2)]
    public void A_trace_that_goes_flat_at_the_rail_is_lost_contact(double railMicrovolts, double decaySeconds)
    {
        ResultLog log = Traces.Synthetic(now => Stopped(now >= 20), 100)
            .Plus((_, i) => i < 20.1 * Hz ? 0 : railMicrovolts * Math.Exp((20.1 - ((double)i / Hz)) / decaySeconds))
            .Play();

        Assert.Equal(Alerts.NotMeasuring, log.Started());
    }

    [Fact]
    public void One_lead_at_the_rail_does_not_hide_an_arrest_in_the_other()
    {
        ResultLog log = Traces.Synthetic(now => Stopped(now >= 20), 40)
            .Plus((lead, i) => lead == 1 && i > 20.1 * Hz ? 16_000 : 0)
            .Play();

        Assert.Equal(Alerts.Pause, log.Started());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_rescuers_compressions_do_not_end_the_alarm_and_the_hearts_return_does(int leadCount)
    {
        double Compression(int i) => 1500 * Math.Pow(Math.Max(double.SinPi(2 * 1.85 * i / Hz), 0), 2);

        ResultLog log = Traces.Synthetic(now => Stopped(now is >= 20 and < 150), 190)[..leadCount]
            .Plus((_, i) => i is > 32 * Hz and < 148 * Hz ? Compression(i) : 0)
            .Play();

        Assert.InRange(EndOfPauseMs(log), 150_000, 185_000);
    }

    [DataTheory]
    [InlineData(true, 280, 1)]
    [InlineData(true, 280, 2)]
    [InlineData(false, 100, 1)]
    [InlineData(false, 300, 2)]
    public void Recorded_noise_does_not_end_the_alarm(bool isMotion, double microvolts, int leadCount)
    {
        double[][] noise = isMotion ? Traces.Motion : Traces.Muscle;

        ResultLog log = Traces.Synthetic(now => Stopped(now is >= 20 and < 230), 280)[..leadCount]
            .Plus((lead, i) => i is > 32 * Hz and < 228 * Hz ? microvolts * noise[lead][i] : 0)
            .Play();

        Assert.InRange(EndOfPauseMs(log), 230_000, 270_000);
    }

    [Fact]
    public void A_qrs_that_shrinks_for_good_is_taken_for_a_pause_only_until_a_window_has_been_measured()
    {
        var wear = new Wear(now => new HeartState { LeadGains = now < 20 ? [] : [0.15, 0.15] }, 120);

        Assert.Equal(Alerts.None, wear.Windows[^1].Alerts);
    }

    private static HeartState Stopped(bool isStopped) =>
        new() { Rhythm = isStopped ? HeartRhythm.Pause : HeartRhythm.Sinus };

    private static long EndOfPauseMs(ResultLog log) =>
        Assert.Single(log.Alerts, change => change is { Alert: Alerts.Pause, Started: false }).TimeMs;
}
