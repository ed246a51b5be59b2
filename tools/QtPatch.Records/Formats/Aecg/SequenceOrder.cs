namespace QtPatch.Records.Aecg;

/// <summary>Lines up one lead's sequences, which a file may hold in any order and more than once.</summary>
internal static class SequenceOrder
{
    // A sequence that starts this much too early has a rounded time, and no repeated samples.
    private const double RoundingSeconds = 0.02;

    /// <returns>In order of time, and without overlap.</returns>
    public static Sequence[] Of(Sequence[] ofLead, Action<string> note)
    {
        Sequence longest = ofLead.MaxBy(part => part.Seconds)!;
        Sequence[] alike =
            Array.FindAll(ofLead, part => Math.Abs((part.PeriodSeconds / longest.PeriodSeconds) - 1) < 1e-9);
        if (alike.Length < ofLead.Length)
        {
            note($"'{longest.Lead}' has sequences that differ in rate; only those like the longest are read");
        }

        List<Sequence> line = [];
        bool overlaps = false;
        foreach (Sequence part in alike.OrderBy(part => part.StartSeconds).ThenByDescending(part => part.Samples))
        {
            double earlySeconds = line is [.., var last] ? Math.Max(0, last.EndSeconds - part.StartSeconds) : 0;
            bool isRounded = earlySeconds <= RoundingSeconds && part.StartSeconds != line.LastOrDefault()?.StartSeconds;
            long repeated = isRounded ? 0 : (long)Math.Round(earlySeconds / part.PeriodSeconds);
            overlaps |= repeated > 0;
            if (repeated < part.Samples)
            {
                line.Add(part with
                {
                    StartSeconds = part.StartSeconds + earlySeconds,
                    Samples = part.Samples - repeated,
                    RepeatedSamples = repeated,
                });
            }
        }

        if (overlaps)
        {
            note($"'{longest.Lead}' has sequences that overlap; the time that they share is read once");
        }

        return [.. line];
    }
}
