using QtPatch.Ecg;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Tests;

/// <summary>What makes a playback quick changes none of its samples.</summary>
public class AcquisitionTests
{
    private const double Seconds = 90;

    [Theory]
    [InlineData(250, 5_000_000, 2)]
    [InlineData(1000, 5_000_000, 1)]
    [InlineData(130.17, 2_812_500, 2)]
    public void Plain_runs_give_what_the_driver_reads_over_SPI(double rateHz, int periodNs, int leadCount)
    {
        double[][] leads = new SyntheticHeart().Record(Seconds, rateHz);
        var random = new Random(1);
        for (int fault = 0; fault < 40; fault++)
        {
            double[] lead = leads[random.Next(leads.Length)];
            int samples = 1 << random.Next(8);
            lead.AsSpan(random.Next(lead.Length - samples), samples).Fill(fault % 2 == 0 ? double.NaN : 450_000);
        }

        var settings = new EcgSettings { LeadCount = leadCount, SamplePeriodNs = periodNs };
        Reel[] quick = Reels(new RecordingSource(rateHz, leads), settings);
        Reel[] overSpi = Reels(new WithoutBlocks(new RecordingSource(rateHz, leads)), settings);

        Assert.Equal(overSpi.Select(reel => reel.Microvolts), quick.Select(reel => reel.Microvolts));
        Assert.Equal(overSpi.Select(reel => reel.InputMicrovolts), quick.Select(reel => reel.InputMicrovolts));
        Assert.Equal(overSpi.Select(reel => reel.Notices), quick.Select(reel => reel.Notices));
        Assert.InRange(quick.Sum(reel => reel.Notices.Count(notice => notice.LeadsOffMask != 0)), 3, 100);
    }

    [Fact]
    public void Another_thread_hands_on_its_items_and_then_its_failure()
    {
        List<int> taken = [];

        Assert.Throws<DivideByZeroException>(() =>
            taken.AddRange(Enumerable.Range(-100, 101).Select(i => i * (i / i)).OnAnotherThread()));
        Assert.Equal(Enumerable.Range(-100, 100), taken);
    }

    [Fact]
    public void Another_thread_stops_when_its_items_are_abandoned()
    {
        int made = 0;

        Assert.Equal([0, 1], Enumerable.Range(0, int.MaxValue).Select(_ => made++).OnAnotherThread().Take(2));
        Assert.InRange(made, 2, 100);
    }

    private static Reel[] Reels(ISignalSource source, EcgSettings settings) =>
        [.. new Acquisition(source, Seconds, settings, VirtualFrontEnd.Ads1293, keepsInputs: true).Reels()];

    private sealed class WithoutBlocks(ISignalSource source) : ISignalSource
    {
        public int LeadCount => source.LeadCount;

        public void Sample(long timeNs, int periodNs, double[] microvolts) =>
            source.Sample(timeNs, periodNs, microvolts);
    }
}
