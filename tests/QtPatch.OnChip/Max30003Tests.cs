using nanoFramework.TestFramework;
using QtPatch.Hal;
using QtPatch.Hal.Max30003;

namespace QtPatch.OnChip;

/// <summary>The driver's arithmetic on signed samples, which the nanoCLR could take for unsigned.</summary>
[TestClass]
public static class Max30003Tests
{
    [TestMethod]
    public static void The_MAX30003_measures_its_high_pass_and_gives_signed_microvolts()
    {
        var chip = new FakeMax30003();
        var frontEnd = new Max30003FrontEnd(chip, chip);
        var ring = new SampleRing();
        frontEnd.Start(leadCount: 1, samplePeriodNs: 5_000_000);
        while (chip.NowUs < 5_000_000)
        {
            frontEnd.Fill(ring);
        }

        // The fake's capacitor takes 1/128 of the output each sample: 200 Hz / (2π × 127.5).
        ChainTests.AssertNear(250, frontEnd.HighPassMillihertz, 3);
        ChainTests.AssertNear(400, ring.Head, 100);
        for (int sample = 0; sample < ring.Head; sample++)
        {
            Assert.AreEqual(-9375, ring.Microvolts[sample]);
        }

        Assert.AreEqual(0, frontEnd.OverRangeMask);
    }

    /// <summary>Just enough of a chip and a clock: its test signal, and then a steady -24,576 counts.</summary>
    private sealed class FakeMax30003 : ISpiDevice, IClock
    {
        private const int TestCounts = 1311;

        private readonly int[] _registers = new int[0x40];
        private long _takenUs;
        private int _capacitorQ7;

        public long NowUs { get; private set; }

        public void WaitUntil(long timeUs) => NowUs = timeUs > NowUs ? timeUs : NowUs;

        public void Transfer(ushort[] write, ushort[] read)
        {
            int address = (write[0] & 0xFF) >> 1;
            if ((write[0] & 1) == 0)
            {
                _registers[address] = ((write[0] >> 8) << 16) | ((write[1] & 0xFF) << 8) | (write[1] >> 8);
                _takenUs = address == 0x09 ? NowUs : _takenUs;
                return;
            }

            _registers[0x0F] = 0x513000;
            System.Array.Clear(read, 0, read.Length);
            for (int at = 1; at + 3 <= 2 * read.Length; at += 3)
            {
                int word = address == 0x20 ? NextWord() : _registers[address];
                for (int i = at; i < at + 3; i++)
                {
                    read[i / 2] |= (ushort)(((word >> (8 * (at + 2 - i))) & 0xFF) << (8 * (i & 1)));
                }
            }
        }

        private int NextWord()
        {
            _takenUs += 5000;
            int square = _takenUs % 1_024_000 < 512_000 ? TestCounts : -TestCounts;
            int counts = square - (_capacitorQ7 >> 7);
            _capacitorQ7 += counts;
            int lastTag = _takenUs + 5000 > NowUs ? 0x10 : 0;
            return ((_registers[0x14] == 0 ? -24_576 : counts) << 6) | lastTag;
        }
    }
}
