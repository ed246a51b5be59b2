namespace QtPatch.Ecg;

/// <summary>One rise or fall after the QRS: a candidate for the slope that ends the T wave.</summary>
internal sealed class Limb
{
    /// <summary>The derivative threshold: a limb ends where its slope is down to one part in this many.</summary>
    public const int EndParts = 4;

    /// <summary>The threshold may be moved as far as these, to cut a drift short or to follow a slow tail.</summary>
    public const int EarlyEndParts = 2;
    public const int LateEndParts = 12;

    /// <summary>It also ends where its slope, having eased to this share, grows again.</summary>
    public const int ShoulderPercent = 70;

    public const int WholeTail = 256;

    /// <summary>The sample at which the slope last changed sign, which is the peak of the lobe.</summary>
    public int Peak;

    public int Steepest;

    /// <summary>The size of <see cref="TWave.Falls"/> at the steepest sample.</summary>
    public int Slope;

    /// <summary>1 for a fall, -1 for a rise.</summary>
    public int Sign;

    /// <summary>Where it passes each threshold, or else where it is least steep before it steepens again.</summary>
    public int EarlyEndFine;
    public int EndFine;
    public int LateEndFine;

    public bool LevelsOff;

    /// <summary>How many microvolts nearer to the baseline it ends than it began; 0 if it leads away.</summary>
    public int Return;

    /// <summary>Whether it ends far from the baseline, with a later limb still to take the trace back.</summary>
    public bool IsUnrested;

    /// <summary>The logarithm to base two of its odds against the T wave's end being hidden, in 1/256.</summary>
    public int Score;

    /// <summary>How far the threshold is moved: up to <see cref="WholeTail"/>, and negative for an early end.</summary>
    public int Tail;

    /// <summary>Where the T wave ends, if this limb ends it.</summary>
    public int TEndFine => EndFine + ((Tail > 0 ? LateEndFine - EndFine : EndFine - EarlyEndFine) * Tail / WholeTail);

    /// <summary>Copies what is needed to find the limb again on a single beat.</summary>
    public void CopyFrom(Limb source)
    {
        Peak = source.Peak;
        Steepest = source.Steepest;
        Slope = source.Slope;
        Sign = source.Sign;
        EndFine = source.EndFine;
        LevelsOff = source.LevelsOff;
    }
}
