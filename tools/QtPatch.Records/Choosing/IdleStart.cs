using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>
/// A logger often runs for a while before the electrodes go on. Its amplifier's faint noise is no heart that has
/// stopped, and nothing to settle on, so that time is read as a gap if a far larger ECG follows.
/// </summary>
internal static class IdleStart
{
    // A recording may well begin in a shorter pause.
    private const double ShortestSeconds = 10;

    // Under a P wave, and under fine fibrillation.
    private const double LargestSwingMicrovolts = 50;
    private const double LeastEcgSwingMicrovolts = 6 * LargestSwingMicrovolts;

    public static Recording Apply(Recording recording)
    {
        int[] leads = [.. recording.PossibleLeads];
        double seconds = leads.Length == 0 ? 0 : IdleSeconds(new Leads(recording, leads));
        if (seconds < ShortestSeconds
            || !leads.Select(recording.ShapeOf).Any(lead => lead.HasBeats && lead.Swing > LeastEcgSwingMicrovolts))
        {
            return recording;
        }

        List<Gap> idle = [new(0, seconds)];
        var blanked = new BlankedRecording(recording, leads.ToDictionary(lead => lead, _ => idle));
        blanked.Note(Invariant($"the first {seconds:0} s hold next to no signal, as before the electrodes go on; ")
            + "that is read as a gap");
        return blanked;
    }

    /// <summary>The time until any lead moves. 0 if none does, or if that time is a gap already.</summary>
    private static double IdleSeconds(Leads leads)
    {
        using SampleReader reader = leads.Open();
        double[][] block = leads.NewBlock((int)Math.Clamp(SignalShape.StretchSeconds * leads.RateHz, 1, 4096));
        bool hasIdled = false;
        while (reader.Position * block.Length < Survey.MostSamples && reader.Read(block) is > 0 and int count)
        {
            int still = block.Min(lead => StillSamples(lead.AsSpan(0, count)));
            if (still < count)
            {
                return hasIdled ? (reader.Position - count + still) / leads.RateHz : 0;
            }

            hasIdled |= block.Any(lead => !double.IsNaN(lead[0]));
        }

        return 0;
    }

    private static int StillSamples(ReadOnlySpan<double> microvolts)
    {
        (double lowest, double highest) = (double.MaxValue, double.MinValue);
        for (int i = 0; i < microvolts.Length; i++)
        {
            (lowest, highest) = (double.MinNumber(lowest, microvolts[i]), double.MaxNumber(highest, microvolts[i]));
            if (highest - lowest > LargestSwingMicrovolts)
            {
                return i;
            }
        }

        return microvolts.Length;
    }
}
