using QtPatch.Hal.Ads1293;

namespace QtPatch.Link.Tests;

public class PlainFrontEndTests
{
    [Fact]
    public void A_front_end_that_has_only_single_reads_is_measured_alike()
    {
        int[] Qts(bool isPlain)
        {
            var clock = new VirtualClock();
            var chip = new Ads1293Model(clock, new SyntheticHeart(2, seed: 1));
            IFrontEnd driver = new Ads1293FrontEnd(chip.Open(), chip, clock);
            var ports = new Ports(
                isPlain ? new PlainFrontEnd(driver) : driver,
                clock,
                new VirtualRadio(new VirtualTime(clock), 1),
                new VirtualFlash(clock),
                new VirtualBattery(),
                new VirtualSystem(clock, 1));
            var patch = new PatchApplication(ports, new PatchOptions { BacklogBytes = 5000 });
            for (int turn = 0; turn < 8000; turn++)
            {
                patch.Turn();
            }

            return [(int)patch.TimeMs / 100, patch.LostSamples, patch.Chain.Average.QtMs];
        }

        Assert.InRange(Qts(isPlain: false)[2], 350, 450);
        Assert.Equal(Qts(isPlain: false), Qts(isPlain: true));
    }

    private sealed class PlainFrontEnd(IFrontEnd driver) : IFrontEnd
    {
        public int SkippedSamples => driver.SkippedSamples;

        public int LeadsOffMask => driver.LeadsOffMask;

        public int OverRangeMask => driver.OverRangeMask;

        public FrontEndFault Fault => driver.Fault;

        public bool Supports(int leadCount, int samplePeriodNs) => driver.Supports(leadCount, samplePeriodNs);

        public void Start(int leadCount, int samplePeriodNs) => driver.Start(leadCount, samplePeriodNs);

        public void Stop() => driver.Stop();

        public FrontEndEvents Read(int[] microvolts, int at = 0) => driver.Read(microvolts, at);
    }
}
