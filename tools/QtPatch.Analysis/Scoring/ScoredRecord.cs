using QtPatch.Records;

namespace QtPatch.Analysis;

/// <summary>A record's reference marks beside a delineator's beats. The scorers know nothing else of either.</summary>
internal sealed class ScoredRecord(string name, IReadOnlyList<Annotation> marks, IEnumerable<MarkedBeat> results)
{
    private const double MatchSeconds = 0.150;

    public string Name => name;

    public IReadOnlyList<Annotation> Marks => marks;

    public IReadOnlyList<MarkedBeat> Experts { get; } = MarkedBeat.AllOf(marks);

    public IReadOnlyList<MarkedBeat> Results { get; } = [.. results.OrderBy(beat => beat.Seconds)];

    /// <summary>Pairs each of these expert beats, in turn, with the nearest unused result within 150 ms.</summary>
    public List<(MarkedBeat Expert, MarkedBeat Result)> Match(IEnumerable<MarkedBeat> experts)
    {
        List<(MarkedBeat, MarkedBeat)> pairs = [];
        HashSet<int> used = [];
        int first = 0;
        foreach (MarkedBeat expert in experts)
        {
            first = FirstResultFrom(expert.Seconds - MatchSeconds, first);
            int[] free =
            [
                .. Enumerable.Range(first, Results.Count - first)
                    .TakeWhile(index => Results[index].Seconds <= expert.Seconds + MatchSeconds)
                    .Where(index => !used.Contains(index)),
            ];
            if (free.Length > 0)
            {
                int nearest = free.MinBy(index => Math.Abs(Results[index].Seconds - expert.Seconds));
                used.Add(nearest);
                pairs.Add((expert, Results[nearest]));
            }
        }

        return pairs;
    }

    private int FirstResultFrom(double seconds, int index)
    {
        while (index > 0 && Results[index - 1].Seconds >= seconds)
        {
            index--;
        }

        while (index < Results.Count && Results[index].Seconds < seconds)
        {
            index++;
        }

        return index;
    }
}
