using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>
/// Some recorders add a signal that is not 0 while an electrode is off. What the leads hold then is noise, which could
/// pass for a heart that has stopped, so it is read as a gap.
/// </summary>
internal static class LeadOffFlags
{
    // A signal that changes more often is no such flag.
    private const int MostStretches = 100_000;

    public static Recording Apply(Recording recording)
    {
        Recording result = recording;
        foreach ((int flag, Signal signal) in recording.Signals.Index().Where(s => LeadNames.IsLeadOff(s.Item.Name)))
        {
            List<Gap> marked = MarkedBy(new Leads(recording, [flag]));
            if (marked.Count is 0 or > MostStretches)
            {
                continue;
            }

            // The flag may be another lead's, or mean the opposite. It must never hide a heartbeat.
            int[] leads = [.. recording.PossibleLeads];
            List<Gap> unmarked = Between(marked, recording.DurationSeconds);
            var whileMarked = new BlankedRecording(recording, leads.ToDictionary(lead => lead, _ => unmarked));
            Dictionary<int, SignalShape> shapes = Survey.Of(whileMarked, leads);
            int[] silent = Array.FindAll(leads, lead => !shapes[lead].IsEcg);
            result = new BlankedRecording(result, silent.ToDictionary(lead => lead, _ => marked));
            string outcome = silent.Length == 0 ? "it is not believed, since beats go on"
                : silent.Length < leads.Length ? "that is read as a gap in the leads that show no beats then"
                : "that is read as a gap";
            double seconds = marked.Sum(gap => gap.Seconds);
            result.Note(Invariant($"'{signal.Name}' marks {seconds:0.#} s with an electrode off; {outcome}"));
        }

        return result;
    }

    private static List<Gap> MarkedBy(Leads flag)
    {
        // Zero can lie between two counts.
        double leastSet = Math.Max(0.25, 0.6 * flag.Signals[0].Step);
        var marked = new Runs();
        using SampleReader reader = flag.Open();
        double[][] block = flag.NewBlock();
        while (marked.Found.Count <= MostStretches && reader.Read(block) is > 0 and int count)
        {
            foreach (double value in block[0].AsSpan(0, count))
            {
                marked.Add(Math.Abs(value) > leastSet);
            }
        }

        return marked.Found.ConvertAll(run => new Gap(run.First / flag.RateHz, run.Samples / flag.RateHz));
    }

    private static List<Gap> Between(List<Gap> gaps, double durationSeconds) =>
    [
        .. gaps.Select(gap => gap.EndSeconds).Prepend(0)
            .Zip(gaps.Select(gap => gap.StartSeconds).Append(durationSeconds), (from, to) => new Gap(from, to - from)),
    ];
}
