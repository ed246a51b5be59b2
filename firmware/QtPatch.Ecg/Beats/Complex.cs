namespace QtPatch.Ecg;

/// <summary>A detected QRS once it has been compared with the templates.</summary>
internal sealed class Complex
{
    /// <summary>The sample at which it lines up with its template.</summary>
    public int Index;

    /// <summary>Where the rhythm so far would put it.</summary>
    public int ExpectedIndex;

    /// <summary>The R peak, in fine steps from <see cref="Index"/>.</summary>
    public int PeakFine;

    /// <summary>The time of the R peak.</summary>
    public long TimeMs;

    public int RrMs;

    /// <summary>That of the beats before it; 0 if there were none.</summary>
    public int UsualRrMs;

    public bool IsPremature;

    /// <summary>Whether samples of the QRS were lost. Its shape then teaches nothing, and its time is rough.</summary>
    public bool IsBridged;

    /// <summary>Whether neither this QRS nor the last is bridged, so that the interval can be reported.</summary>
    public bool IsRrExact;

    /// <summary>Whether it came in noise and has no known shape, so that it may be no beat at all.</summary>
    public bool IsDoubtful;

    /// <summary>Whether neither this QRS nor the last is doubtful, so that the interval can correct QT.</summary>
    public bool IsRrTrusted;

    /// <summary>Whether it closely has the shape of an earlier QRS, usual or not. Noise seldom has.</summary>
    public bool IsKnown;

    /// <summary>Whether it has the wearer's usual shape.</summary>
    public bool IsLike;

    /// <summary>A bit for each lead in which it matched its template.</summary>
    public int LikeLeadMask;
}
