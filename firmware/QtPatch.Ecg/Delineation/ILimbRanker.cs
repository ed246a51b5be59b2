namespace QtPatch.Ecg;

/// <summary>Judges limbs. Fitting puts its own in, to see the limbs as the firmware describes them.</summary>
internal interface ILimbRanker
{
    /// <summary>Sets the limb's <see cref="Limb.Score"/> and <see cref="Limb.Tail"/>.</summary>
    /// <param name="features">By <see cref="LimbFeature"/>.</param>
    void Judge(Limb limb, int[] features);
}
