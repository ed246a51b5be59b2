namespace QtPatch.Simulator.Tests;

public sealed class RecordingSourceTests
{
    private const int PeriodNs = 5_000_000;

    [Theory]
    [InlineData(130)]
    [InlineData(200)]
    [InlineData(250)]
    [InlineData(513.6)]
    [InlineData(20_000)]
    public void A_signal_in_the_band_keeps_its_size_and_time_on_a_large_offset(double rateHz)
    {
        static double Signal(double seconds) => 300_000 + (1000 * Math.Sin(Math.Tau * 37 * seconds));
        double[] output = Play(new RecordingSource(rateHz, Sampled(Signal, rateHz, 100)), 99);

        Assert.All(Enumerable.Range(20, output.Length - 20), i => Assert.Equal(Signal(i / 200.0), output[i], 4.0));
    }

    [Theory]
    [InlineData(250, 115)]
    [InlineData(360, 150)]
    [InlineData(1000, 190)]
    public void What_would_alias_is_60_dB_down(double rateHz, double toneHz)
    {
        var source = new RecordingSource(rateHz, Sampled(s => 1000 * Math.Sin(Math.Tau * toneHz * s), rateHz, 5));

        Assert.InRange(Play(source, 4).Skip(20).Max(Math.Abs), 0, 1);
    }

    [Fact]
    public void A_gap_stays_a_gap_and_does_not_ring_into_the_signal()
    {
        static double Signal(double s) =>
            s is < 0.4975 or (> 1.9975 and < 2.9975) ? double.NaN : s < 2 ? 5000 : -90_000;
        double[] output = Play(new RecordingSource(400, Sampled(s => Signal(s - 1e-6), 400, 5)), 5);

        Assert.All(Enumerable.Range(0, output.Length), i => Assert.Equal(Signal(i / 200.0), output[i], 0.1));
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(16, true)]
    public void Only_a_brief_gap_is_bridged(int gapMs, bool staysGap)
    {
        double[] ramp = Sampled(seconds => 1000 * seconds, 1000, 10);
        ramp.AsSpan(4090, gapMs).Fill(double.NaN);

        Assert.Equal(staysGap ? double.NaN : 4100, Play(new RecordingSource(1000, ramp), 5)[820], 0.1);
    }

    [Fact]
    public void The_ends_are_held_and_the_length_is_found()
    {
        var source = new RecordingSource(250, Sampled(seconds => seconds < 10 ? 7 : 9, 250, 20));
        double[] output = Play(source, 100);

        Assert.Equal(20_000_000_000, source.DurationNs);
        Assert.Equal(7, output[0], 0.01);
        Assert.Equal(9, output[^1], 0.01);
    }

    [Fact]
    public void Time_can_jump_and_the_rate_can_change()
    {
        var source = new RecordingSource(1000, Sampled(seconds => seconds, 1000, 400));
        var microvolts = new double[1];
        foreach ((double seconds, int periodNs) in new[] { (100.0, 1_875_000), (100.002, PeriodNs), (333.3, PeriodNs) })
        {
            source.Sample((long)(seconds * 1e9), periodNs, microvolts);
            Assert.Equal(seconds, microvolts[0], 0.001);
        }
    }

    private static double[] Sampled(Func<double, double> signal, double rateHz, double seconds) =>
        [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(i => signal(i / rateHz))];

    private static double[] Play(RecordingSource source, int seconds)
    {
        var microvolts = new double[1];
        return
        [
            .. Enumerable.Range(0, seconds * 200).Select(i =>
            {
                source.Sample((long)i * PeriodNs, PeriodNs, microvolts);
                return microvolts[0];
            }),
        ];
    }
}
