using System.Globalization;
using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>Picks signals for measuring. Each refusal lists what the file has.</summary>
internal static class LeadChoice
{
    private const int TwelveLeads = 12;
    private const int UsualLeads = 2;

    /// <summary>Empty if there is none, or in doubt.</summary>
    public static int[] FoundEcg(Recording recording) => recording.KnownEcg ?? ByNameOrShape(recording);

    public static int[] AllEcg(Recording recording)
    {
        int[] found = FoundEcg(recording);
        if (found.Length == 0)
        {
            throw Refusal(recording, "no signal is an ECG by its name, unit or shape (choose one with --leads)");
        }

        int[] fastEnough = [.. found.Where(index => recording.Signals[index].RateHz >= Limits.LowestEcgRateHz)];
        return fastEnough.Length > 0 ? fastEnough : throw TooSlow(recording, recording.Signals[found[0]]);
    }

    public static int[] Default(Recording recording)
    {
        int[] ecg = AllEcg(recording);
        if (ecg.Length <= UsualLeads)
        {
            return ecg;
        }

        int[] preferred = ecg.Length >= TwelveLeads ? [IndexOfName(recording, "II"), IndexOfName(recording, "V5")] : [];
        int[] ranked = preferred.All(ecg.Contains) ? [.. preferred.Union(ecg)] : ecg;

        // A printout has 2.5 s of most leads, and a long strip of a few.
        double longestSeconds = ecg.Max(index => recording.ShapeOf(index).MovingSeconds);
        ranked = Array.FindAll(ranked, index => 2 * recording.ShapeOf(index).MovingSeconds >= longestSeconds);

        // A name does not show that a lead was connected.
        int[] first = [.. ranked.Take(UsualLeads)];
        int[] beating = [.. ranked.Where(index => recording.ShapeOf(index).HasDeflections).Take(UsualLeads)];
        return beating.Length == 0 || first.Any(beating.Contains) ? first : beating;
    }

    public static int[] Named(Recording recording, IReadOnlyList<string> namesOrIndices)
    {
        int[] chosen = Any(recording, namesOrIndices);
        foreach (Signal signal in chosen.Select(index => recording.Signals[index]))
        {
            if (!signal.IsVoltage)
            {
                string cause = signal.Unit == "" ? "has no unit (give it with --unit)" : "is not a voltage";
                throw Refusal(recording, $"'{signal.Name}' {cause}");
            }

            if (signal.RateHz < Limits.LowestEcgRateHz)
            {
                throw TooSlow(recording, signal);
            }
        }

        return chosen;
    }

    /// <summary>Finds signals of any kind.</summary>
    public static int[] Any(Recording recording, IReadOnlyList<string> namesOrIndices)
    {
        int[] chosen = [.. namesOrIndices.Select(wanted => Find(recording, wanted.Trim()))];
        return chosen.Distinct().Count() == chosen.Length ? chosen : throw Refusal(recording, "a lead is chosen twice");
    }

    private static int[] ByNameOrShape(Recording recording)
    {
        int[] named = Voltages(recording, LeadNames.IsEcg);
        if (named.Length > 0)
        {
            return named;
        }

        int[] neutral = Voltages(recording, LeadNames.IsNeutral);
        return neutral.Length <= 1 ? neutral : Survey.Choose(neutral, recording.ShapeOf, mayBeEcg: _ => true);
    }

    private static int Find(Recording recording, string wanted)
    {
        // An index comes first, so that it means the same in a file whose signals are named 1, 2, 3.
        if (int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            && index < recording.Signals.Count)
        {
            return index;
        }

        index = IndexOfName(recording, wanted);
        return index >= 0 ? index : throw Refusal(recording, $"no lead '{wanted}'");
    }

    private static int IndexOfName(Recording recording, string wanted)
    {
        List<string> names = [.. recording.Signals.Select(signal => signal.Name)];
        int exact = names.FindIndex(IsWanted);
        return exact >= 0 ? exact : names.FindIndex(name => IsWanted(LeadNames.WithoutPrefix(name)));

        bool IsWanted(string name) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
    }

    private static int[] Voltages(Recording recording, Func<string, bool> hasName) =>
        [.. recording.Signals.Index().Where(s => s.Item.IsVoltage && hasName(s.Item.Name)).Select(s => s.Index)];

    private static RecordException TooSlow(Recording recording, Signal signal) => new(
        recording.Path,
        Invariant($"'{signal.Name}' has {signal.RateHz:G6} samples a second; an ECG needs {Limits.LowestEcgRateHz}"));

    private static RecordException Refusal(Recording recording, string cause)
    {
        IEnumerable<string> signals = recording.Signals.Select((signal, index) =>
            $"{index} '{signal.Name}'" + (signal.IsVoltage || signal.Unit == "" ? "" : $" ({signal.Unit})"));
        return new RecordException(recording.Path, $"{cause}; the signals are {string.Join(", ", signals)}");
    }
}
