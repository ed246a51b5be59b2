using QtPatch.Ecg;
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

    public PhoneUse Phone { get; init; }

    /// <summary>The interpreter's speed: how long a unit takes.</summary>
    public double UnitUs { get; init; } = 2;

    /// <summary>How long a garbage collection stops the loop; null for its allowance in units.</summary>
    public double? PauseMs { get; init; }

    public long NanosecondsOf(double units) => (long)(units * UnitUs * 1000);
}
