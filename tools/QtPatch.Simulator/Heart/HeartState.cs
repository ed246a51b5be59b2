namespace QtPatch.Simulator;

/// <summary>What the synthetic heart does at one time. The defaults are a steady, healthy rest.</summary>
public sealed record HeartState
{
    public HeartRhythm Rhythm { get; init; }

    public double RateBpm { get; init; } = 60;

    /// <summary>By Fridericia. QT follows a change of rate with the lag of <see cref="QtLagSeconds"/>.</summary>
    public double QtcMs { get; init; } = 400;

    public double QtLagSeconds { get; init; } = 60;

    /// <summary>Sets QT directly, in place of <see cref="QtcMs"/>.</summary>
    public double? QtMs { get; init; }

    /// <summary>The standard deviation of QT from beat to beat.</summary>
    public double QtJitterMs { get; init; }

    /// <summary>Added to QT in each lead. Leads beyond the list get none.</summary>
    public IReadOnlyList<double> LeadQtOffsetsMs { get; init; } = [];

    /// <summary>Multiplies each lead; -1 swaps its electrodes. Leads beyond the list get 1.</summary>
    public IReadOnlyList<double> LeadGains { get; init; } = [];

    public QrsShape QrsShape { get; init; }

    public TShape TShape { get; init; }

    /// <summary>Like the other heights, in the first lead. The others see each wave at their own scale.</summary>
    public double RMicrovolts { get; init; } = 1200;

    public double PMicrovolts { get; init; } = 120;

    public double TMicrovolts { get; init; } = 350;

    public double UMicrovolts { get; init; }

    /// <summary>The chance that a normal beat is followed by a premature ventricular one; 1 is bigeminy.</summary>
    public double EctopicChance { get; init; }

    /// <summary>The standard deviation of RR as a share of it. With no P wave, 0.2 is atrial fibrillation.</summary>
    public double Irregularity { get; init; }

    public double BreathingHz { get; init; } = 0.25;

    /// <summary>The amplitude with which breathing swings RR.</summary>
    public double BreathingRrMs { get; init; }
}
