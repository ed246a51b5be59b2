namespace QtPatch.Ecg;

/// <summary>One rise or fall after the QRS: a candidate for the slope that ends the T wave.</summary>
internal sealed class Limb
{
    /// <summary>The derivative threshold: a limb ends where its slope is down to one part in this many.</summary>
    public const int EndParts = 4;

    /// <summary>It also ends where its slope, having eased to this share, grows again.</summary>
    public const int ShoulderPercent = 70;

    /// <summary>The sample at which the slope last changed sign, which is the peak of the lobe.</summary>
    public int Peak;

    public int Steepest;

    /// <summary>The size of <see cref="TWave.Falls"/> at the steepest sample.</summary>
    public int Slope;

    /// <summary>1 for a fall, -1 for a rise.</summary>
    public int Sign;

    /// <summary>Where it passes the threshold, or else where it is least steep before it steepens again.</summary>
    public int EndFine;

    public bool LevelsOff;

    /// <summary>How many microvolts nearer to the baseline it ends than it began; 0 if it leads away.</summary>
    public int Return;

    /// <summary>See <see cref="ILimbRanker"/>.</summary>
    public int Score;

    public void CopyFrom(Limb source)
    {
        Peak = source.Peak;
        Steepest = source.Steepest;
        Slope = source.Slope;
        Sign = source.Sign;
        EndFine = source.EndFine;
        LevelsOff = source.LevelsOff;
        Return = source.Return;
        Score = source.Score;
    }
}
