namespace QtPatch.Ecg;

/// <summary>A detected QRS once it has been compared with the templates.</summary>
internal sealed class Complex
{
    /// <summary>The sample at which it lines up with its template.</summary>
    public int Index { get; set; }

    /// <summary>Where the rhythm so far would put it.</summary>
    public int ExpectedIndex { get; set; }

    /// <summary>The R peak, in fine steps from <see cref="Index"/>.</summary>
    public int PeakFine { get; set; }

    /// <summary>The time of the R peak.</summary>
    public long TimeMs { get; set; }

    public int RrMs { get; set; }

    public bool IsPremature { get; set; }

    /// <summary>Whether it has the wearer's usual shape.</summary>
    public bool IsLike { get; set; }

    /// <summary>A bit for each lead in which it matched the usual shape.</summary>
    public int LikeLeadMask { get; set; }
}
