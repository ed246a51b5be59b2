namespace QtPatch.Ecg.Tests;

public class InterferenceTests
{
    private static readonly HeartState Rest = new() { RateBpm = 66, QtMs = 400, QrsShape = QrsShape.Rs };

    public static TheoryData<double, double, double, double, Mains> Harmless => new()
    {
        { 300_000, 0, 50, 0, Mains.Both },
        { -300_000, 0, 50, 0, Mains.Both },
        { 0, 2000, 50, 0, Mains.Both },
        { 0, 2000, 60, 0, Mains.Both },
        { 0, 2000, 50.4, 0, Mains.Hz50 },
        { 0, 2000, 59.6, 0, Mains.Hz60 },
        { 32_700, 0, 50, 500, Mains.Both },
    };

    [Theory]
    [MemberData(nameof(Harmless))]
    public void Offset_hum_and_wander_leave_QT_as_it_is(
        double offset, double hum, double humHz, double wander, Mains mains)
    {
        var interference = new Interference
        {
            OffsetMicrovolts = offset,
            HumMicrovolts = hum,
            HumHz = humHz,
            WanderMicrovolts = wander,
        };
        var wear = new Wear(Rest, 45, interference, new EcgSettings { Mains = mains });
        int cleanMs = new Wear(Rest).Windows[^1].QtMs;
        wear.AssertEveryBeatFound(1, 44);
        Assert.All(wear.Windows, window => Assert.Equal(cleanMs, window.QtMs, 4d));
    }

    [Theory]
    [InlineData(3, 0, QtStatus.LeadsOff)]
    [InlineData(0, 450_000, QtStatus.OverRange)]
    [InlineData(0, 0, QtStatus.Pause)]
    public void A_dead_stretch_has_no_beats_and_a_reason_and_results_return_within_seconds(
        int leadsOffMask, double offset, QtStatus reason)
    {
        static bool IsDead(double seconds) => seconds is > 29.5 and < 76;
        var fault = new Interference { LeadsOffMask = leadsOffMask, OffsetMicrovolts = offset };
        var wear = new Wear(
            seconds => IsDead(seconds) && reason == QtStatus.Pause ? Rest with { LeadGains = [0, 0] } : Rest,
            120,
            seconds => IsDead(seconds) ? fault : new Interference { NoiseMicrovolts = 8 });

        Assert.Empty(wear.Between(30, 76));
        Assert.All(wear.Windows[2..5], window => Assert.Equal((reason, Measure.Absent), (window.Status, window.QtMs)));
        Assert.All(wear.Between(85, 118), beat => Assert.Equal(400, beat.QtMs, 15d));
        wear.AssertEveryBeatFound(82, 119);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(400)]
    [InlineData(3000)]
    public void An_hour_of_noise_gives_the_right_QT_or_none(double noiseMicrovolts)
    {
        var wear = new Wear(Rest, 3600, new Interference { NoiseMicrovolts = noiseMicrovolts });
        QtWindow[] measured = [.. wear.Windows.Where(window => window.Status == QtStatus.Measured)];
        Assert.Equal(240, wear.Windows.Count);
        Assert.InRange(measured.Count(window => Math.Abs(window.QtMs - 400) > 25), 0, measured.Length / 20);
        Assert.All(wear.Alerts, change => Assert.Equal(Alerts.NotMeasuring, change.Alert));
    }

    [Fact]
    public void Noise_without_a_heart_gives_no_QT_and_says_that_it_is_noise()
    {
        var wear = new Wear(Rest with { LeadGains = [0, 0] }, 3600, new Interference { NoiseMicrovolts = 300 });
        Assert.All(wear.Beats, beat => Assert.Equal(Measure.Absent, beat.QtMs));
        Assert.All(wear.Windows, window => Assert.Equal(QtStatus.Noisy, window.Status));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_lead_drops_out_and_returns_without_a_jump_in_QT(int leadsOffMask)
    {
        var wear = new Wear(
            _ => Rest with { LeadQtOffsetsMs = [0, 30] },
            150,
            s => new Interference { LeadsOffMask = s is > 50 and < 110 ? leadsOffMask : 0, NoiseMicrovolts = 5 });
        wear.AssertEveryBeatFound(1, 149);

        // While the lead is away the carried step fades, so only its return may move QT by more.
        AssertNoJump(wear.Windows[..7], 4);
        Assert.Equal(wear.Windows[0].QtMs, wear.Windows[^1].QtMs, 4d);
        Assert.All(wear.Between(58, 148), beat => Assert.Equal(wear.Windows[0].QtMs, beat.QtMs, 8d));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_lead_that_turns_noisy_or_dead_drops_out_without_a_jump_in_QT(int badLead)
    {
        foreach (int noiseMicrovolts in new[] { 0, 1500 })
        {
            var random = new Random(1);
            var heart = new SyntheticHeart { State = _ => Rest with { LeadQtOffsetsMs = [0, 30] } };
            double[][] leads = heart.Record(120, 250);
            for (int i = 50 * 250; i < leads[badLead].Length; i++)
            {
                leads[badLead][i] = noiseMicrovolts * (random.NextDouble() - 0.5);
            }

            List<QtWindow> windows = Playback.Run(new RecordingSource(250, leads), 120).Windows;
            AssertNoJump(windows, 5);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(12)]
    public void A_second_lead_that_is_dead_from_the_start_leaves_the_QT_of_the_first(int noiseMicrovolts)
    {
        var random = new Random(1);
        double[] ecg = new SyntheticHeart(1) { State = _ => Rest }.Record(60, 250)[0];
        double[] dead = [.. ecg.Select(_ => Math.Sqrt(12) * noiseMicrovolts * (random.NextDouble() - 0.5))];

        Assert.All(
            Playback.Run(new RecordingSource(250, ecg), 60).Windows
                .Zip(Playback.Run(new RecordingSource(250, ecg, dead), 60).Windows),
            pair => Assert.Equal(pair.First.QtMs, pair.Second.QtMs, 2d));
    }

    [Theory]
    [InlineData(130)]
    [InlineData(513.6)]
    [InlineData(1000)]
    public void The_same_ECG_at_another_sampling_rate_gives_the_same_intervals(double rateHz)
    {
        static double[][] Record(double hz) => new SyntheticHeart { State = _ => Rest }.Record(30, hz);
        static QtWindow At(double hz) => Playback.Run(new RecordingSource(hz, Record(hz)), 30).Windows[^1];
        QtWindow usual = At(250), other = At(rateHz);
        Assert.Equal(usual.QtMs, other.QtMs, 2d);
        Assert.Equal(usual.QrsMs, other.QrsMs, 2d);
        Assert.Equal(usual.RrMs, other.RrMs, 1d);
    }

    private static void AssertNoJump(List<QtWindow> windows, double largestMs) =>
        Assert.All(windows.Zip(windows[1..]), pair => Assert.Equal(pair.First.QtMs, pair.Second.QtMs, largestMs));
}
