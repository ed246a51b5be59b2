using QtPatch.Simulator;

namespace QtPatch.Hal.Max30003.Tests;

/// <summary>The driver on the chip model, with electrodes that a test sets and a record of what it delivers.</summary>
internal sealed class Rig : ISignalSource, ISpiDevice, IClock
{
    public const long PeriodNs = 5_000_000;

    private readonly SampleRing _ring = new();
    private int _leadsOff;
    private int _overRange;

    public Rig(double microfarads = 10, double kilohms = 450, ChipFault fault = ChipFault.None)
    {
        Chip = new Max30003Model(Clock, this, microfarads, kilohms) { Fault = fault };
        RestartProcessor();
    }

    public VirtualClock Clock { get; } = new();

    public Max30003Model Chip { get; }

    public Max30003FrontEnd FrontEnd { get; private set; }

    /// <summary>The voltage by time in seconds.</summary>
    public Func<double, double> Electrodes { get; set; } = _ => 0;

    /// <summary>How long a transfer takes, half before the chip sees it and half after.</summary>
    public long TransferNs { get; set; }

    /// <summary>How much faster than the chip's clock the processor's runs.</summary>
    public double DriftPpm { get; init; }

    public List<(int Microvolts, bool IsLeadOff, bool IsOverRange)> Samples { get; } = [];

    public long Periods => _ring.Head + _ring.Skipped;

    public int Lost => _ring.LostSamples;

    public int Transfers { get; private set; }

    public long NowUs => (long)(Clock.NowNs * (1 + (DriftPpm / 1e6)) / 1000);

    public int LeadCount => 1;

    public void RestartProcessor()
    {
        FrontEnd = new Max30003FrontEnd(this, this);
        FrontEnd.Start(1, (int)PeriodNs);
    }

    public void Fill()
    {
        FrontEnd.Fill(_ring);
        while (!_ring.IsEmpty)
        {
            if (_ring.Take(1, out int at) == 1)
            {
                Samples.Add((_ring.Microvolts[at], _leadsOff != 0, _overRange != 0));
            }
            else
            {
                _ring.TakeNotice(out _, out _leadsOff, out _overRange);
            }
        }
    }

    /// <summary>Afterwards <see cref="Samples"/> has those of this run only.</summary>
    public Rig Run(double seconds)
    {
        Samples.Clear();
        for (long endNs = Clock.NowNs + (long)(seconds * 1e9); Clock.NowNs < endNs;)
        {
            Fill();
        }

        return this;
    }

    public Rig Started()
    {
        Assert.NotEmpty(Run(4).Samples);
        return this;
    }

    public void Sample(long timeNs, int periodNs, double[] microvolts) => microvolts[0] = Electrodes(timeNs * 1e-9);

    public void WaitUntil(long timeUs) => Clock.Advance(Math.Max(0, timeUs - NowUs) * 1000);

    public void Transfer(ushort[] write, ushort[] read)
    {
        Transfers++;
        Clock.Advance(TransferNs / 2);
        Chip.Transfer(write, read);
        Clock.Advance(TransferNs / 2);
    }
}
