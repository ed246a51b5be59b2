namespace QtPatch.Ecg;

/// <summary>The rise or fall that ends the T wave, in one lead of an averaged beat.</summary>
internal sealed class Limb
{
    /// <summary>The sample at which the slope last changed sign, which is the peak of the lobe.</summary>
    public int Peak;

    public int Steepest;

    /// <summary>The size of <see cref="TWave.Falls"/> at the steepest sample.</summary>
    public int Slope;

    /// <summary>1 for a fall, -1 for a rise.</summary>
    public int Sign;

    /// <summary>Where its slope is down to a quarter, or else where it is least before it grows again.</summary>
    public int EndFine;

    /// <summary>Whether its slope does get down to a quarter.</summary>
    public bool LevelsOff;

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
