using QtPatch.Records;

namespace QtPatch.Ecg.Tests;

/// <summary>Signals that are no ECG, or an ECG that a recorder has bent.</summary>
public class VerdictTests
{
    private const int RateHz = 250;

    [Theory]
    [InlineData(55)]
    [InlineData(80)]
    public void A_pulse_wave_gets_no_QT_level_or_rate(int rateBpm)
    {
        static double Hump(double ms, double at, double width) => Math.Exp(-Math.Pow((ms - at) / width, 2));
        static double Pulse(double ms) => (1000 * Hump(ms, 220, 110)) + (400 * Hump(ms, 480, 130));
        double[] pulse = Make(60, seconds => Pulse(seconds * 1000 % (60_000.0 / rateBpm)));

        AssertNoVerdict(Play(pulse));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void Amplifier_noise_gives_no_beats(int microvolts)
    {
        var silent = new HeartState { RMicrovolts = 0, TMicrovolts = 0, PMicrovolts = 0 };
        Assert.Empty(new Wear(silent, 60, new Interference { NoiseMicrovolts = microvolts }).Beats);
    }

    // The second channel has long runs of like spikes at a steady pace, and those do give a rate.
    [DataTheory]
    [InlineData("0", 5)]
    [InlineData("1", 33)]
    public void Electrode_motion_alone_gets_no_QT_level_or_QT_alert(string channel, int mostPercentWithRate)
    {
        double[][] lead = Recording.Open(TestData.PathOf("nstdb/em")).SelectLeads([channel]).ReadAll();

        List<QtWindow> windows = Playback.Run(new RecordingSource(360, lead), 1800).Windows;

        Assert.All(windows, window => Assert.Equal(
            (Measure.Absent, QtcLevel.Unknown, Alerts.None),
            (window.QtMs, window.Level, window.Alerts & (Alerts.LongQtc | Alerts.QtcRise))));
        int withRate = windows.Count(window => window.RrMs != Measure.Absent);
        Assert.InRange(100 * withRate / windows.Count, 0, mostPercentWithRate);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_T_wave_several_times_as_tall_as_R_is_no_beat(int times)
    {
        var state = new HeartState { RateBpm = 56, RMicrovolts = 700, TMicrovolts = 700 * times, QtMs = 440 };
        new Wear(state, 40).AssertEveryBeatFound(5, 39);
    }

    [Fact]
    public void A_clean_T_wave_that_alternates_is_not_called_noisy()
    {
        var wear = new Wear(s => new HeartState { QtcMs = 580, TMicrovolts = (int)s % 2 == 0 ? 300 : -300 }, 90);

        Assert.All(wear.Windows[1..], window => Assert.NotEqual(QtStatus.Noisy, window.Status));
        Assert.Contains(wear.Windows, window => window.Status == QtStatus.ChangingT);
    }

    [Fact]
    public void The_last_beat_of_a_recording_says_that_the_signal_ended() =>
        Assert.Equal(QtStatus.SignalEnded, new Wear(new HeartState(), 20.85).Beats[^1].Status);

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_known_high_pass_is_undone(double cornerHz)
    {
        double[] ecg = new SyntheticHeart(1) { State = _ => new HeartState { RateBpm = 67 } }.Record(45, RateHz)[0];

        ResultLog undone = Play(HighPassed(ecg, cornerHz), (int)(1000 * cornerHz));

        Assert.Equal(Play(ecg).Windows[^1].QtMs, undone.Windows[^1].QtMs, 5d);
    }

    [Theory]
    [InlineData(0.5, 50)]
    [InlineData(1, 50)]
    [InlineData(1, 75)]
    public void The_dip_after_T_that_an_unknown_high_pass_digs_is_not_taken_for_the_wave(double cornerHz, int rateBpm)
    {
        var heart = new SyntheticHeart(1) { State = _ => new HeartState { RateBpm = rateBpm } };
        double[] ecg = heart.Record(45, RateHz)[0];

        Assert.All(Play(HighPassed(ecg, cornerHz)).Windows, window => Assert.InRange(window.QtcMs, 375, 420));
    }

    private static double[] Make(int seconds, Func<double, double> microvoltsAt) =>
        [.. Enumerable.Range(0, seconds * RateHz).Select(i => microvoltsAt((double)i / RateHz))];

    private static double[] HighPassed(double[] signal, double cornerHz)
    {
        double gain = 1 - Math.Exp(-Math.Tau * cornerHz / RateHz), slow = 0;
        return [.. signal.Select(microvolts => microvolts - (slow += gain * (microvolts - slow)))];
    }

    private static ResultLog Play(double[] signal, int highPassMillihertz = 0) => Playback.Run(
        new RecordingSource(RateHz, signal),
        (double)signal.Length / RateHz,
        new EcgSettings { LeadCount = 1, HighPassMillihertz = highPassMillihertz });

    private static void AssertNoVerdict(ResultLog log)
    {
        Assert.All(log.Beats, beat => Assert.Equal(Measure.Absent, beat.QtMs));
        Assert.All(log.Windows, window => Assert.Equal(
            (Measure.Absent, Measure.Absent, Measure.Absent, QtcLevel.Unknown),
            (window.QtMs, window.QtcAtLeastMs, window.RrMs, window.Level)));
    }
}
