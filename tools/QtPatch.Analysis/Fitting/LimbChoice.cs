using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// An example as the ranker meets it: its limbs, and how likely each is the right one. What is left of the truth says
/// that the end is hidden.
/// </summary>
internal sealed record LimbChoice(string Patient, LimbChoice.Candidate[] Limbs, float HiddenTruth, float Weight)
{
    // Limbs share the truth by how near they end to the mark. If none is near, the example teaches nothing.
    private const double NearMs = 12;
    private const double FurthestMs = 70;

    // An end this far past the last that can be seen is hidden, whichever limb happens to end near it.
    private const double SurelyHiddenMs = 45;
    private const double HiddenAsGoodAsMs = 15;

    /// <summary>Runs the firmware's delineator on the example and notes the limbs that it describes.</summary>
    public static LimbChoice? Of(MarkedAverage example)
    {
        var seen = new LimbLog(example.TEndMs);
        new Delineator(1, TEndMethod.Derivative, seen, new NoPacer(), null).Delineate(example.Beat, isOnlyWindow: true);
        if (seen.Limbs.Count == 0)
        {
            return null;
        }

        double beyondMs = example.TEndMs - TWaveCheck.LastVisibleMs(example.Beat);
        double hidden = beyondMs > -5 ? Math.Exp(-HiddenAsGoodAsMs / NearMs) : 0;
        double[] nearness =
            [.. seen.Limbs.Select(limb => beyondMs > SurelyHiddenMs ? 0 : Math.Exp(-limb.DistanceMs / NearMs))];
        double total = nearness.Sum() + hidden;
        if (total < Math.Exp(-FurthestMs / NearMs))
        {
            return null;
        }

        Candidate[] limbs = [.. seen.Limbs.Zip(nearness, (limb, near) => limb with { Truth = (float)(near / total) })];
        return new LimbChoice(example.Patient, limbs, (float)(hidden / total), (float)example.Weight);
    }

    /// <param name="ErrorMs">At the usual threshold.</param>
    /// <param name="EarlyMs">How much sooner the early threshold ends it.</param>
    /// <param name="LateMs">How much later the late one does.</param>
    internal sealed record Candidate(float[] Features, float ErrorMs, float EarlyMs, float LateMs, float Truth)
    {
        /// <summary>Mostly from the nearest end that moving the threshold could give.</summary>
        public double DistanceMs => double.Lerp(
            Math.Abs(Math.Clamp(0, ErrorMs - EarlyMs, ErrorMs + LateMs)), Math.Abs(ErrorMs), 0.4);
    }

    private sealed class LimbLog(double tEndMs) : ILimbRanker
    {
        public List<Candidate> Limbs { get; } = [];

        public void Judge(Limb limb, int[] features)
        {
            static float Ms(int fine) => (float)fine * Timebase.PeriodMs / Timebase.Fine;
            Limbs.Add(new Candidate(
                [.. features.Select(value => (float)value / LimbFeatures.One)],
                Ms(limb.EndFine) - (float)tEndMs,
                Ms(limb.EndFine - limb.EarlyEndFine),
                Ms(limb.LateEndFine - limb.EndFine),
                Truth: 0));
        }
    }
}
