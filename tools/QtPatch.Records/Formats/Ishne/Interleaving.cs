namespace QtPatch.Records.Ishne;

/// <summary>
/// Notices a wrong number of leads. What is read as one lead then takes its samples from several in turn, so each
/// sample is nearer to the one a few places on than to its neighbour.
/// </summary>
internal static class Interleaving
{
    private const int LongestTurn = 12;
    private const double LargestStepShare = 0.5;

    private static readonly int[] MainsHz = [50, 60];

    public static bool Suspected(Leads lead)
    {
        double[][] block = lead.NewBlock();
        using SampleReader reader = lead.Open();
        double[] values = [.. block[0].Take(reader.Read(block)).Where(double.IsFinite)];
        return values.Length > 10 * LongestTurn && Enumerable.Range(2, LongestTurn - 1)
            .Any(places => !IsMainsPeriod(places) && MeanStep(places) < LargestStepShare * MeanStep(1));

        double MeanStep(int places) => values.Zip(values.Skip(places), (a, b) => Math.Abs(a - b)).Average();

        // Strong hum comes back to the same value too.
        bool IsMainsPeriod(int places) =>
            MainsHz.Any(hz => Math.Abs(Math.IEEERemainder(places * hz / lead.RateHz, 1)) < 0.1);
    }
}
