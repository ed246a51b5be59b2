namespace QtPatch.Ecg;

/// <summary>What the delineator found on an averaged beat, as positions from that beat's first sample.</summary>
internal sealed class AverageMarks
{
    /// <summary>The limb that ends the T wave.</summary>
    public readonly Limb Limb = new();

    public readonly QtRange Range = new();

    public QtStatus Status;

    /// <summary>Absent unless the P wave is clear.</summary>
    public int PrMs;

    public int OnsetFine;
    public int JFine;

    /// <summary>The lead with the steepest QRS, and that slope in microvolts over 10 ms.</summary>
    public int QrsLead;
    public int QrsSlope;

    /// <summary>The level stretch before the QRS.</summary>
    public int LevelAt;

    /// <summary>The first sample after the QRS.</summary>
    public int FirstOfT;

    public int LimbLead;

    /// <summary>From where the T-end method puts the limb's end to the T end of all leads together.</summary>
    public int EndShiftFine;

    /// <summary>See <see cref="TWaveCheck.MarginPercent"/>.</summary>
    public int MarginPercent;
}
