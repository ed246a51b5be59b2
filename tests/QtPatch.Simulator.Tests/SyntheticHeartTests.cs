namespace QtPatch.Simulator.Tests;

public sealed class SyntheticHeartTests
{
    private const double RateHz = 1000;

    public static IEnumerable<object[]> Shapes { get; } =
        from t in Enum.GetValues<TShape>()
        from qrs in Enum.GetValues<QrsShape>()
        from qtMs in new[] { 280, 750 }
        select new object[] { t, qrs, qtMs };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_true_marks_are_where_the_trace_leaves_and_regains_the_baseline(TShape t, QrsShape qrs, int qtMs)
    {
        var state = new HeartState { RateBpm = 50, QtMs = qtMs, TShape = t, QrsShape = qrs, LeadQtOffsetsMs = [0, 30] };
        (List<TrueBeat> beats, double[][] leads) = Record(_ => state, 2);
        int onset = (int)Math.Round(beats[0].OnsetSeconds * RateHz);
        int[] Marks(double[] lead) =>
        [
            Array.FindIndex(lead, onset - 30, microvolts => Math.Abs(microvolts) > 1e-6) - 1 - onset,
            Array.FindLastIndex(lead, onset + 900, microvolts => Math.Abs(microvolts) > 1e-6) + 1 - onset,
        ];

        Assert.Equal(qtMs, beats[0].QtMs);
        Assert.Equal([0, qtMs], Marks(leads[0]));
        Assert.Equal([0, qtMs + 30], Marks(leads[1]));
        Assert.Equal(leads[0][onset..(onset + 90)].Max(), leads[0][onset + (int)beats[0].QrMs]);
    }

    [Theory]
    [InlineData(280, 83)]
    [InlineData(400, 95)]
    [InlineData(750, 130)]
    public void The_last_limb_of_the_T_wave_hardly_stretches(int qtMs, int limbMs)
    {
        TrueBeat beat = Record(_ => new HeartState { QtMs = qtMs }, 1).Beats[0];

        Assert.Equal(limbMs, beat.QtMs - beat.QtPeakMs, 0.01);
    }

    [Fact]
    public void QT_follows_a_step_in_rate_with_its_lag()
    {
        List<TrueBeat> beats = Record(seconds => new HeartState { RateBpm = seconds < 10 ? 60 : 120 }, 500).Beats;
        double QtAt(double seconds) => beats.First(beat => beat.OnsetSeconds > seconds).QtMs;

        Assert.Equal(400, QtAt(10), 0.1);
        Assert.Equal(400 * Math.Cbrt(0.5 + (0.5 / Math.E)), QtAt(70), 1.0);
        Assert.Equal(400 * Math.Cbrt(0.5), QtAt(490), 0.1);
    }

    [Fact]
    public void An_ectopic_beat_comes_early_and_a_full_pause_follows()
    {
        List<TrueBeat> beats = Record(_ => new HeartState { EctopicChance = 1 }, 4).Beats;

        Assert.Equal([1000, 620, 1380, 620], beats.Select(beat => beat.RrMs));
        Assert.Equal([false, true, false, true], beats.Select(beat => beat.IsEctopic));
    }

    [Fact]
    public void Breathing_swings_RR_at_its_own_frequency()
    {
        List<TrueBeat> beats = Record(_ => new HeartState { BreathingHz = 0.1, BreathingRrMs = 50 }, 100).Beats;

        Assert.All(beats.Zip(beats.Skip(1)), pair => Assert.Equal(
            1000 + (50 * Math.Sin(Math.Tau * 0.1 * (pair.First.OnsetSeconds - beats[0].OnsetSeconds))),
            pair.Second.RrMs,
            0.01));
    }

    [Fact]
    public void The_seed_alone_decides_the_beats()
    {
        static double[] Onsets(int seed, double rateHz) =>
        [
            .. Record(_ => new HeartState { Irregularity = 0.2 }, 30, seed, rateHz).Beats[..20]
                .Select(beat => beat.OnsetSeconds),
        ];

        Assert.Equal(Onsets(1, 200), Onsets(1, 513.6));
        Assert.NotEqual(Onsets(1, 200), Onsets(2, 200));
    }

    [Fact]
    public void Interference_has_the_size_asked_for_and_changes_over_time()
    {
        Interference[] bySecond =
        [
            new() { NoiseMicrovolts = 50 },
            new() { HumMicrovolts = 200, HumHz = 60 },
            new() { OffsetMicrovolts = 300_000 },
            new() { LeadsOffMask = 0b01 },
        ];
        double[] clean = new SyntheticHeart().Record(4, RateHz)[0];
        double[] noisy = new SyntheticHeart { Interference = s => bySecond[(int)(s + 1e-6)] }.Record(4, RateHz)[0];
        IEnumerable<double> squares = noisy.Zip(clean, (a, b) => (a - b) * (a - b));
        double[] rms = [.. squares.Chunk(1000).Select(s => Math.Sqrt(s.Average()))];

        Assert.Equal(50, rms[0], 3.0);
        Assert.Equal(200 / Math.Sqrt(2), rms[1], 0.01);
        Assert.Equal(300_000, rms[2], 0.01);
        Assert.All(noisy[3000..], microvolts => Assert.True(double.IsNaN(microvolts)));
    }

    private static (List<TrueBeat> Beats, double[][] Leads) Record(
        Func<double, HeartState> state, double seconds, int seed = 1, double rateHz = RateHz)
    {
        var heart = new SyntheticHeart(2, seed) { State = state };
        List<TrueBeat> beats = [];
        heart.BeatStarted += beats.Add;
        return (beats, heart.Record(seconds, rateHz));
    }
}
