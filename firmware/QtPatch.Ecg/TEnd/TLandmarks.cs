namespace QtPatch.Ecg;

/// <summary>The samples of a <see cref="TWave"/> that every T-end method starts from.</summary>
internal sealed class TLandmarks
{
    /// <summary>The limb as it is on the average.</summary>
    public Limb Limb { get; set; } = null!;

    /// <summary>The top of the last lobe.</summary>
    public int Peak { get; set; }

    /// <summary>Where the last limb falls fastest.</summary>
    public int Steepest { get; set; }
}
