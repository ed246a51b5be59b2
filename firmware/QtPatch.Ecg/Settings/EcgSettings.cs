namespace QtPatch.Ecg;

/// <summary>
/// What the signal chain measures and when it warns. The first four are read when a chain is made; the rest may
/// change while it runs.
/// </summary>
public sealed class EcgSettings
{
    public const int MaxLeadCount = 3;

    /// <summary>533 Hz, the fastest rate.</summary>
    public const int ShortestSamplePeriodNs = 1_875_000;

    /// <summary>200 Hz, the default rate and the slowest.</summary>
    public const int LongestSamplePeriodNs = 5_000_000;

    public int LeadCount { get; set; } = 2;

    public int SamplePeriodNs { get; set; } = LongestSamplePeriodNs;

    public Mains Mains { get; set; }

    public TEndMethod TEndMethod { get; set; }

    public QtcFormula QtcFormula { get; set; }

    public Sex Sex { get; set; }

    /// <summary>A man's QTc is borderline from here. The men's limits also apply when the sex is unknown.</summary>
    public int MaleBorderlineMs { get; set; } = 430;

    /// <summary>A man's QTc is prolonged above this.</summary>
    public int MaleProlongedMs { get; set; } = 450;

    public int FemaleBorderlineMs { get; set; } = 450;

    public int FemaleProlongedMs { get; set; } = 470;

    public int AlertQtcMs { get; set; } = 500;

    public int AlertRiseMs { get; set; } = 60;

    /// <summary>Measured time over a limit that starts an alert, and under the release level that ends it.</summary>
    public int AlertDelaySeconds { get; set; } = 120;

    /// <summary>The release level lies this far under an alert's limit.</summary>
    public int AlertHysteresisMs { get; set; } = 10;

    /// <summary>Measured time from which the baseline is learnt.</summary>
    public int BaselineSeconds { get; set; } = 300;

    public int WideQrsMs { get; set; } = 120;

    /// <summary>Judges the alert for a long QTc without taking off the excess of a wide QRS.</summary>
    public bool AlertsOnPlainQtc { get; set; }

    /// <summary>The corner of a first-order high-pass that the signal has been through, to be undone; or 0.</summary>
    public int HighPassMillihertz { get; set; }

    /// <summary>A wide rhythm from about this rate is ventricular.</summary>
    public int VentricularRateBpm { get; set; } = 150;

    /// <summary>How long a ventricular rhythm must last to start its alert.</summary>
    public int VentricularSeconds { get; set; } = 8;

    /// <summary>The time without a beat that is a pause.</summary>
    public int PauseMs { get; set; } = 4000;

    /// <summary>A rate under this is slow.</summary>
    public int SlowRateBpm { get; set; } = 35;

    /// <summary>How long the rate must be slow to start its alert.</summary>
    public int SlowRateSeconds { get; set; } = 30;
}
