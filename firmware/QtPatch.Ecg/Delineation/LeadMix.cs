namespace QtPatch.Ecg;

/// <summary>Weighs the leads so that their sum shows the chosen limb falling, as clearly as it can be shown.</summary>
internal static class LeadMix
{
    // A lead with less of the weight than this adds little, and would cost as much as the best.
    private const int SmallestParts = 4;

    /// <summary>Each lead gets its own fall at a sample, lessened by its noise.</summary>
    public static void Weigh(Trace[] traces, int[] noiseFalls, int leadMask, int steepest, int[] weights)
    {
        int largest = 1, total = 1;
        for (int lead = 0; lead < traces.Length; lead++)
        {
            short[] samples = traces[lead].Samples;
            int drop = (leadMask & (1 << lead)) == 0 ? 0 : samples[steepest - 3] - samples[steepest + 3];
            weights[lead] = (drop << 8) / (noiseFalls[lead] + TWave.FallGain);
            largest = Ints.Max(largest, Ints.Abs(weights[lead]));
        }

        for (int lead = 0; lead < traces.Length; lead++)
        {
            int size = Ints.Abs(weights[lead]);
            weights[lead] = size * SmallestParts < largest ? 0 : weights[lead];
            total += size * SmallestParts < largest ? 0 : size;
        }

        for (int lead = 0; lead < traces.Length; lead++)
        {
            weights[lead] = (weights[lead] << TWave.WeightBits) / Ints.Max(total - 1, 1);
        }
    }
}
