using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// An example as the ranker meets it: each limb's features, its error, and how likely it is the right one.
/// </summary>
internal sealed record LimbChoice(string Patient, float[][] Features, float[] ErrorsMs, float[] Truth, float Weight)
{
    // Limbs share the truth by how near they end to the mark. If none is near, the example teaches nothing.
    private const double NearMs = 15;
    private const double FurthestMs = 70;

    /// <summary>Runs the firmware's delineator on the example and notes the limbs that it describes.</summary>
    public static LimbChoice? Of(MarkedAverage example)
    {
        var seen = new LimbLog();
        new Delineator(1, TEndMethod.Derivative, seen, new NoPacer(), null).Delineate(example.Beat, isOnlyWindow: true);
        List<float[]> features = seen.Features;
        float[] errorsMs = [.. seen.EndsMs.Select(endMs => endMs - (float)example.TEndMs)];
        if (features.Count < 2 || errorsMs.Min(Math.Abs) > FurthestMs)
        {
            return null;
        }

        double total = errorsMs.Sum(error => Math.Exp(-Math.Abs(error) / NearMs));
        float[] truth = [.. errorsMs.Select(error => (float)(Math.Exp(-Math.Abs(error) / NearMs) / total))];
        return new LimbChoice(example.Patient, [.. features], [.. errorsMs], truth, (float)example.Weight);
    }

    private sealed class LimbLog : ILimbRanker
    {
        public List<float[]> Features { get; } = [];

        public List<int> EndsMs { get; } = [];

        public int Score(Limb limb, int[] features)
        {
            Features.Add([.. features.Select(value => (float)value / LimbFeatures.One)]);
            EndsMs.Add(Timebase.FineToMs(limb.EndFine));
            return 0;
        }
    }
}
