namespace QtPatch.Ecg;

/// <summary>One rise or fall after the QRS: a candidate for the slope that ends the T wave.</summary>
internal sealed class Limb
{
    /// <summary>The derivative threshold: a limb ends where its slope is down to one part in this many.</summary>
    public const int EndParts = 4;

    /// <summary>The sample at which the slope last changed sign, which is the peak of the lobe.</summary>
    public int Peak { get; set; }

    public int Steepest { get; set; }

    /// <summary>The fall at the steepest sample; negative for a rise.</summary>
    public int Fall { get; set; }

    /// <summary>Where it passes the threshold, or else where it is least steep before it steepens again.</summary>
    public int EndFine { get; set; }

    public bool LevelsOff { get; set; }

    /// <summary>Whether a slope that has eased from its steepest to one value, and goes on to another, is a shoulder.</summary>
    public static bool IsShoulder(int steepest, int slope, int next) => next > slope && slope * 10 < steepest * 7;

    public void CopyFrom(Limb source)
    {
        Peak = source.Peak;
        Steepest = source.Steepest;
        Fall = source.Fall;
        EndFine = source.EndFine;
        LevelsOff = source.LevelsOff;
    }
}
