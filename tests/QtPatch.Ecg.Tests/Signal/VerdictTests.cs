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
        static double Pulse(double ms) => (1000 * Hump(ms, 220, 110)) + (400 * Hump(ms, 480, 130));
        double[] pulse = Make(60, seconds => Pulse(seconds * 1000 % (60_000.0 / rateBpm)));

        AssertNoVerdict(Play(pulse));
    }

    [Theory]
    [InlineData(50, 40)]
    [InlineData(70, 60)]
    [InlineData(90, 50)]
    [InlineData(120, 60)]
    public void Nor_does_a_pulse_wave_with_a_brisk_rise(int rateBpm, int riseMs)
    {
        double cycleMs = 60_000.0 / rateBpm;
        double Pulse(double ms) => (1000 * Hump(ms, 0, ms < 0 ? riseMs : 130)) + (300 * Hump(ms, 300, 80));
        double InRhythm(double ms) => Pulse(ms - cycleMs) + Pulse(ms) + Pulse(ms + cycleMs);

        AssertNoVerdict(Play(Make(60, seconds => InRhythm(seconds * 1000 % cycleMs))));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void Nor_does_the_square_wave_with_which_a_chip_tests_itself(double hz) =>
        AssertNoVerdict(Play(Make(60, seconds => seconds * hz % 1 < 0.5 ? 500 : -500)));

    [DataFact]
    public void Beats_that_are_found_in_heavy_motion_do_not_shorten_the_RR_that_corrects_QT()
    {
        double[] motion = Recording.Open(TestData.PathOf("nstdb/em")).SelectLeads(["0"]).ReadAll()[0];
        double[] ecg = new SyntheticHeart(1) { State = _ => new HeartState { RateBpm = 55 } }.Record(360, 360)[0];
        double[] worn = [.. ecg.Select((microvolts, i) => microvolts + (i / 360 % 60 < 30 ? 3 * motion[i] : 0))];

        QtWindow[] measured =
            [.. Playback.Run(new RecordingSource(360, worn), 360).Windows.Where(window => window.QtcMs > 0)];

        Assert.InRange(measured.Length, 8, 24);
        Assert.All(measured, window => Assert.Equal(400, window.QtcMs, 15d));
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
    public void Electrode_motion_alone_gets_no_estimate_level_or_QT_alert(string channel, int mostPercentWithRate)
    {
        double[][] lead = Recording.Open(TestData.PathOf("nstdb/em")).SelectLeads([channel]).ReadAll();

        List<QtWindow> windows = Playback.Run(new RecordingSource(360, lead), 1800).Windows;

        Assert.All(windows, window => Assert.Equal(
            (Measure.Absent, QtcLevel.Unknown, Alerts.None),
            (window.QtcEstimateMs, window.Level, window.Alerts & AlertGroups.Qt)));
        int withRate = windows.Count(window => window.RrMs != Measure.Absent);
        Assert.InRange(100 * withRate / windows.Count, 0, mostPercentWithRate);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_T_wave_several_times_as_tall_as_R_is_no_beat_from_the_first_to_the_last(int times)
    {
        var state = new HeartState { RateBpm = 56, RMicrovolts = 700, TMicrovolts = 700 * times, QtMs = 440 };
        foreach (double seconds in new[] { 30, 30.25, 30.5, 30.75 })
        {
            var wear = new Wear(state, seconds);
            wear.AssertEveryBeatFound(0, seconds - 0.3);
            Assert.DoesNotContain(wear.Beats, beat => beat.Status == QtStatus.Ectopic);
        }
    }

    [Fact]
    public void A_huge_artefact_while_the_detector_learns_does_not_hide_the_beats()
    {
        var heart = new SyntheticHeart(1) { State = _ => new HeartState { RateBpm = 120, RMicrovolts = 700 } };
        double[] jolt = Make(10, seconds => -9000 * Math.Exp(-Math.Pow((seconds - 1.4) / 0.02, 2)));

        ResultLog log = Play([.. heart.Record(10, RateHz)[0].Zip(jolt, (ecg, artefact) => ecg + artefact)]);

        Assert.Equal(500, log.Windows.Single().RrMs, 30d);
    }

    [Fact]
    public void A_recording_that_begins_without_signal_loses_no_beat_for_it()
    {
        double[] ecg = new SyntheticHeart(1).Record(20, RateHz)[0];

        ResultLog late = Play([.. Make(30, _ => double.NaN), .. ecg]);

        Assert.Equal(Play(ecg).Beats.Count, late.Beats.Count);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(25)]
    [InlineData(30)]
    public void A_steep_P_wave_close_to_the_QRS_is_not_taken_for_its_start(int pauseMs)
    {
        static double Wave(double ms, double fromMs, double lengthMs) =>
            ms > fromMs && ms < fromMs + lengthMs ? Math.Pow(double.SinPi((ms - fromMs) / lengthMs), 2) : 0;
        double Beat(double ms) =>
            (250 * Wave(ms, 220 - pauseMs, 90)) + (900 * Wave(ms, 300, 80)) + (300 * Wave(ms, 480, 220));

        ResultLog log = Play(Make(30, seconds => Beat(seconds * 1000 % 1000)));

        Assert.All(log.Windows, window => Assert.Equal(400, window.QtMs, 15d));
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

    private static double Hump(double ms, double at, double width) => Math.Exp(-Math.Pow((ms - at) / width, 2));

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
            (window.QtMs, window.QtcEstimateMs, window.RrMs, window.Level)));
    }
}
