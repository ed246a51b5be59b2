using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Cli;

internal enum PhoneUse
{
    /// <summary>Beats, windows, alerts, status and heart rate, in 20-byte notifications.</summary>
    Results,

    /// <summary>The live waveform too, as while someone is looking at the trace.</summary>
    Live,

    /// <summary>As <see cref="Live"/> from halfway on, with the largest MTU and a backlog to fetch.</summary>
    CatchUp,
    None,
}

internal enum LinkKind
{
    Keyed,
    Passkey,
}

/// <summary>A run of the metered firmware, on a recording or else on the synthetic heart.</summary>
internal sealed record BudgetTrial
{
    public string? Path { get; init; }

    public ReadOptions ReadOptions { get; init; } = new();

    public string[] LeadNames { get; init; } = [];

    public double RateBpm { get; init; } = 70;

    public double NoiseMicrovolts { get; init; } = 10;

    /// <summary>Long enough for the baseline to be learnt and stored.</summary>
    public double Seconds { get; init; } = 360;

    public EcgSettings Settings { get; init; } = new();

    public VirtualFrontEnd FrontEnd { get; init; }

    public Processor Processor { get; init; }

    public PatchMode Mode { get; init; }

    public PhoneUse Phone { get; init; }

    public LinkKind Link { get; init; }

    /// <summary>The interpreter's speed: how long a unit takes.</summary>
    public double UnitUs { get; init; } = 2;

    /// <summary>How long a garbage collection stops the loop; null for its allowance in units.</summary>
    public double? PauseMs { get; init; }

    /// <summary>The typical time that the S3's datasheet gives for erasing a sector.</summary>
    public double FlashWriteMs { get; init; } = 70;

    public double RadioStartMs { get; init; } = LinkTrial.RadioStartTime.TotalMilliseconds;

    /// <summary>Assumed. ESP-IDF allows 0.5 ms for the way out of light sleep alone.</summary>
    public double WakeMs { get; init; } = 0.7;

    /// <summary>Enough for a whole cycle of the mode, from one stop of the radio to the next.</summary>
    public static double UsualSecondsOf(PatchMode mode) => mode switch
    {
        PatchMode.Interval => 1100,
        PatchMode.Saver => 780,
        _ => new BudgetTrial().Seconds,
    };

    public static Processor UsualProcessorOf(VirtualFrontEnd frontEnd) =>
        frontEnd == VirtualFrontEnd.Ads1293 ? Processor.Esp32 : Processor.Esp32S3;

    public long NanosecondsOf(double units) => (long)(units * UnitUs * 1000);
}
