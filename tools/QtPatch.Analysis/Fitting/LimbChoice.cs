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
        List<float[]> features = [];
        List<float> errorsMs = [];
        var delineator = new Delineator(1, TEndMethod.Derivative, RankerTrainer.Untrained);
        delineator.Begin(example.Beat);
        for (Job? job = delineator, next; job is not null; job = next)
        {
            next = job.Step();
            if (job is LimbFeatures described && next != job)
            {
                features.Add([.. described.Values.Select(value => (float)value / LimbFeatures.One)]);
                errorsMs.Add(Timebase.FineToMs(described.Limb.EndFine) - (float)example.TEndMs);
            }
        }

        if (features.Count < 2 || errorsMs.Min(Math.Abs) > FurthestMs)
        {
            return null;
        }

        double total = errorsMs.Sum(error => Math.Exp(-Math.Abs(error) / NearMs));
        float[] truth = [.. errorsMs.Select(error => (float)(Math.Exp(-Math.Abs(error) / NearMs) / total))];
        return new LimbChoice(example.Patient, [.. features], [.. errorsMs], truth, (float)example.Weight);
    }
}
