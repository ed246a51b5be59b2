namespace QtPatch.Ecg.Tests;

public class BadInputTests
{
    [Theory]
    [InlineData(0, 5_000_000)]
    [InlineData(4, 5_000_000)]
    [InlineData(2, 4_000_000)]
    [InlineData(2, 1_250_000)]
    public void Leads_and_rates_that_the_chip_lacks_are_refused(int leadCount, int periodNs)
    {
        var settings = new EcgSettings { LeadCount = leadCount, SamplePeriodNs = periodNs };
        Assert.Throws<ArgumentOutOfRangeException>(() => new EcgChain(settings, new(settings), new ResultLog(), 0));
    }

    [Theory]
    [InlineData(1, TEndMethod.Derivative)]
    [InlineData(2, TEndMethod.Threshold)]
    [InlineData(3, TEndMethod.SlopeIntercept)]
    [InlineData(1, TEndMethod.LeastSquares)]
    [InlineData(2, TEndMethod.Area)]
    [InlineData(1, TEndMethod.Parabola)]
    [InlineData(2, TEndMethod.CurveLength)]
    public void Random_shapes_gaps_and_faults_never_break_the_chain(int leadCount, TEndMethod method)
    {
        var random = new Random((int)method);
        var settings = new EcgSettings { LeadCount = leadCount, TEndMethod = method };
        var log = new ResultLog();
        var chain = new EcgChain(settings, new QtcMonitor(settings), log, 0);
        for (int stretch = 0; stretch < 150; stretch++)
        {
            int[][] cycle = RandomCycle(random, leadCount);
            for (int sample = random.Next(8000); sample > 0; sample--)
            {
                chain.Push(cycle[sample % cycle.Length]);
                chain.Work();
            }

            chain.Skip(random.Next(3) == 0 ? random.Next(1 << random.Next(12)) : 0);
            chain.SetLeadFaults(random.Next(8) == 0 ? random.Next(8) : 0, random.Next(8) == 0 ? random.Next(8) : 0);
        }

        Assert.Contains(log.Windows, window => window.Status == QtStatus.Measured);
        Assert.All(log.Beats.Zip(log.Beats.Skip(1)), pair => Assert.True(pair.First.TimeMs < pair.Second.TimeMs));
        Assert.All(log.Beats, beat => AssertQtFits(beat.Status, beat.QtMs, beat.QtcMs));
        Assert.All(log.Windows, window => AssertQtFits(window.Status, window.QtMs, window.QtcMs));
    }

    private static void AssertQtFits(QtStatus status, int qtMs, int qtcMs) => Assert.True(
        status == QtStatus.Measured ? qtMs is >= 200 and <= 900 && qtcMs > 0 : qtMs == Measure.Absent && qtcMs == qtMs,
        $"{status}: QT {qtMs}, QTc {qtcMs}");

    /// <summary>A spike and a few bumps of any size up to the converter's range.</summary>
    private static int[][] RandomCycle(Random random, int leadCount)
    {
        int length = random.Next(50, 650), size = 1 << random.Next(7, 18);
        (int At, int Width, int Height)[] bumps =
        [
            (20, random.Next(2, 20), size),
            .. Enumerable.Range(0, 4)
                .Select(_ => (random.Next(length), random.Next(3, 40), random.Next(-size, size) / 3)),
        ];
        int At(int i) => bumps.Sum(bump => bump.Height * Math.Max(0, bump.Width - Math.Abs(i - bump.At)) / bump.Width);
        return [.. Enumerable.Range(0, length).Select(i => new[] { At(i), At(i + 3) / -2, At(i) / 9 }[..leadCount])];
    }
}
