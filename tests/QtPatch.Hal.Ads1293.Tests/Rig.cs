using QtPatch.Simulator;

namespace QtPatch.Hal.Ads1293.Tests;

/// <summary>The driver on the chip model, with electrodes that a test sets and a tally of the reads.</summary>
internal sealed class Rig : ISignalSource, IDataReady, IClock
{
    public const int DefaultPeriodNs = 5_000_000;

    public Rig(int leadCount = 2, int periodNs = DefaultPeriodNs, ChipFault fault = ChipFault.None)
    {
        Chip = new Ads1293Model(Clock, this) { Fault = fault };
        Microvolts = new int[leadCount];
        RestartProcessor(periodNs);
    }

    public VirtualClock Clock { get; } = new();

    public Ads1293Model Chip { get; }

    public Ads1293FrontEnd FrontEnd { get; private set; }

    /// <summary>The voltage by lead and time in seconds.</summary>
    public Func<int, double, double> Electrodes { get; set; } = (_, _) => 0;

    /// <summary>How long reading the pulse counter takes.</summary>
    public long CounterNs { get; set; }

    /// <summary>How long it takes from seeing the line low to acting on it.</summary>
    public long LookNs { get; set; }

    /// <summary>How much faster than the chip's crystal the processor's runs.</summary>
    public double DriftPpm { get; set; }

    public long NowUs => (long)(Clock.NowNs * (1 + (DriftPpm / 1e6)) / 1000);

    public int[] Microvolts { get; }

    public long Periods { get; private set; }

    public long Overruns { get; private set; }

    public int CounterReads { get; private set; }

    public int SlowReads { get; private set; }

    public int LeadCount => 3;

    public void RestartProcessor(int periodNs)
    {
        FrontEnd = new Ads1293FrontEnd(Chip.Open(), this, this);
        FrontEnd.Start(Microvolts.Length, periodNs);
    }

    public FrontEndEvents Read()
    {
        FrontEndEvents events = FrontEnd.Read(Microvolts);
        Periods += events.HasFlag(FrontEndEvents.Skipped) ? FrontEnd.SkippedSamples : 0;
        Periods += events.HasFlag(FrontEndEvents.NoSample) ? 0 : 1;
        Overruns += events.HasFlag(FrontEndEvents.Overrun) ? FrontEnd.SkippedSamples : 0;
        SlowReads += events.HasFlag(FrontEndEvents.Slow) ? 1 : 0;
        return events & ~FrontEndEvents.Slow;
    }

    /// <summary>Returns every event that came, and the last read's <see cref="FrontEndEvents.NoSample"/>.</summary>
    public FrontEndEvents Run(double seconds)
    {
        FrontEndEvents all = FrontEndEvents.None;
        for (long endNs = Clock.NowNs + (long)(seconds * 1e9); Clock.NowNs < endNs;)
        {
            all = (all & ~FrontEndEvents.NoSample) | Read();
        }

        return all;
    }

    public Rig Started()
    {
        Assert.False(Run(0.6).HasFlag(FrontEndEvents.NoSample));
        return this;
    }

    public void Sample(long timeNs, int periodNs, double[] microvolts)
    {
        for (int lead = 0; lead < LeadCount; lead++)
        {
            microvolts[lead] = Electrodes(lead, timeNs * 1e-9);
        }
    }

    public void WaitUntil(long timeUs) => Clock.Advance(Math.Max(0, timeUs - NowUs) * 1000);

    public void Expect(int periodUs) => Assert.InRange(periodUs, 1875, 5000);

    public bool Wait(int timeoutUs)
    {
        bool isReady = Chip.Wait(timeoutUs);
        Clock.Advance(LookNs);
        return isReady;
    }

    public long CountPulses()
    {
        CounterReads++;
        Clock.Advance(CounterNs / 2);
        long pulses = Chip.CountPulses();
        Clock.Advance(CounterNs / 2);
        return pulses;
    }
}
