using QtPatch.Hal;

namespace QtPatch.Bench;

/// <summary>Delivers the test ECG without ever waiting, and calls the platform as a driver would.</summary>
internal sealed class TestFrontEnd : IBlockFrontEnd
{
    // The test ECG's rhythm repeats after six seconds.
    private const int CycleSamples = 6 * TestEcg.SamplesPerSecond;

    private const int FifoSamples = 10;
    private const int FifoTransfers = 3;

    // The next sample is always this far off, so that only the loop asks for it, and never the pacer.
    private const int NeverDueUs = 10_000_000;

    private readonly ISpiDevice _spi;
    private readonly IDataReady? _dataReady;
    private readonly IClock _clock;
    private readonly int[] _cycle;

    // Zeros stop an ADS1293, and mean nothing to a MAX30003.
    private readonly ushort[] _write = new ushort[4];
    private readonly ushort[] _read = new ushort[4];

    public TestFrontEnd(ISpiDevice spi, IDataReady? dataReady, IClock clock)
    {
        _spi = spi;
        _dataReady = dataReady;
        _clock = clock;
        LeadCount = dataReady == null ? 1 : 2;
        _cycle = new int[CycleSamples * LeadCount];
        var ecg = new TestEcg();
        int[] microvolts = new int[2];
        for (int at = 0; at < _cycle.Length; at += LeadCount)
        {
            ecg.Next(microvolts);
            System.Array.Copy(microvolts, 0, _cycle, at, LeadCount);
        }
    }

    public int LeadCount { get; }

    public int Delivered { get; private set; }

    public int SkippedSamples => 0;

    public int LeadsOffMask => 0;

    public int OverRangeMask => 0;

    public FrontEndFault Fault => FrontEndFault.None;

    public bool Supports(int leadCount, int samplePeriodNs) => leadCount == LeadCount;

    public void Start(int leadCount, int samplePeriodNs)
    {
    }

    public void Stop()
    {
    }

    public FrontEndEvents Read(int[] microvolts, int at = 0)
    {
        System.Array.Copy(_cycle, Delivered % CycleSamples * LeadCount, microvolts, at, LeadCount);
        Delivered++;
        return FrontEndEvents.None;
    }

    public long Fill(SampleRing ring)
    {
        if (_dataReady != null)
        {
            _dataReady.Wait(timeoutUs: 0);
        }

        for (int transfers = _dataReady == null ? FifoTransfers : 1; transfers > 0; transfers--)
        {
            _spi.Transfer(_write, _read);
        }

        for (int samples = _dataReady == null ? FifoSamples : 1; samples > 0; samples--)
        {
            Read(ring.Microvolts, (ring.Head & (SampleRing.Capacity - 1)) * LeadCount);
            ring.Head++;
        }

        return _clock.NowUs + NeverDueUs;
    }
}
