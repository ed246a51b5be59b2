namespace QtPatch.Ecg;

/// <summary>Judges limbs. Fitting puts its own in, to see the limbs as the firmware describes them.</summary>
internal interface ILimbRanker
{
    /// <summary>The logarithm to base two of the limb's odds of ending the T wave, in 1/256.</summary>
    /// <param name="features">By <see cref="LimbFeature"/>.</param>
    int Score(Limb limb, int[] features);
}
