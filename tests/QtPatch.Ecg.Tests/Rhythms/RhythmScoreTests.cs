using System.Globalization;
using QtPatch.Records;

namespace QtPatch.Ecg.Tests;

/// <summary>The rhythm alerts on real patients, scored as docs/alerts.md says.</summary>
public class RhythmScoreTests
{
    private const double GraceMs = 20_000;
    private const double ShortestEpisodeMs = 11_000;

    /// <summary>One of the 24 is a tachycardia far under the limit of 150 bpm, which the docs leave out.</summary>
    [DataTheory]
    [InlineData(0, 22)]
    [InlineData(1000, 21)]
    [InlineData(4000, 21)]
    public void Ventricular_episodes_are_found_and_have_no_qt(double spikeMicrovolts, int leastFound)
    {
        Score score = Sum(Directory.GetFiles(TestData.PathOf("vfdb"), "*.hea").AsParallel().Select(header =>
        {
            // Spikes of 8 ms each second, as from a pacemaker that does not sense the rhythm.
            double[][] leads = Traces.Read(header).Plus((_, i) => i % Traces.RateHz < 2 ? spikeMicrovolts : 0);
            return ScoreOf(leads.Play(), StretchesOf(header, leads[0].Length), Alerts.VentricularRhythm);
        }));

        Assert.Equal((24, 0, 0), (score.Episodes, score.False, score.WindowsWithQt));
        Assert.InRange(score.Found, leastFound, score.Episodes);
    }

    [DataFact("cudb")]
    public void Fibrillation_is_found_in_one_lead()
    {
        Score score = ScoreOf("cudb", Alerts.VentricularRhythm);

        Assert.Equal(29, score.Episodes);
        Assert.InRange(score.Found, 26, 29);
    }

    [DataFact("icu-alarms")]
    public void True_asystoles_are_found_and_few_of_a_monitors_false_alarms_are_repeated()
    {
        Score score = ScoreOf("icu-alarms", Alerts.Pause);

        Assert.InRange(score.Found, 10, 11);
        Assert.InRange(score.False, 0, 2);
    }

    private static Score ScoreOf(string set, Alerts expected) => Sum(
        File.ReadLines(TestData.PathOf($"{set}/labels.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .GroupBy(cells => cells[0])
            .AsParallel()
            .Select(rows => ScoreOf(Play($"{set}/{rows.Key}"), StretchesOf(rows), expected)));

    private static Score Sum(IEnumerable<Score> scores) => scores.Aggregate((a, b) =>
        new Score(a.Episodes + b.Episodes, a.Found + b.Found, a.False + b.False, a.WindowsWithQt + b.WindowsWithQt));

    private static ResultLog Play(string record)
    {
        var log = new ResultLog();
        Leads leads = Recording.Open(TestData.PathOf(record)).SelectLeads();
        Playback.Run(leads, new EcgSettings { LeadCount = leads.Signals.Count }, log);
        return log;
    }

    /// <summary>From the cardiologists' marks of rhythm. A run that is too short to alert may do so or not.</summary>
    private static List<Stretch> StretchesOf(string header, int samples)
    {
        Annotation[] marks =
        [
            .. AnnotationReader.Read(Path.ChangeExtension(header, "atr"), Traces.RateHz),
            new((double)samples / Traces.RateHz, '+', 0, 0),
        ];
        return Joined(marks.Zip(marks.Skip(1), (mark, next) =>
        {
            var stretch = new Stretch(1000 * mark.Seconds, 1000 * next.Seconds, "any");
            return mark.Text switch
            {
                "(N" or "(NSR" or "(B" or "(BI" or "(NOD" or "(SBR" => stretch with { Expect = "none" },
                "(VT" or "(VF" or "(VFIB" or "(VFL" when stretch.EndMs - stretch.StartMs >= ShortestEpisodeMs =>
                    stretch with { Expect = "ventricular-rhythm" },
                _ => stretch,
            };
        }));
    }

    private static List<Stretch> StretchesOf(IEnumerable<string[]> rows) => Joined(rows.Select(cells => new Stretch(
        1000 * double.Parse(cells[1], CultureInfo.InvariantCulture),
        1000 * double.Parse(cells[2], CultureInfo.InvariantCulture),
        cells[3])));

    /// <summary>Adjoining stretches that expect the same are one.</summary>
    private static List<Stretch> Joined(IEnumerable<Stretch> parts)
    {
        List<Stretch> stretches = [];
        foreach (Stretch part in parts)
        {
            if (stretches.Count > 0 && stretches[^1].Expect == part.Expect)
            {
                stretches[^1] = stretches[^1] with { EndMs = part.EndMs };
            }
            else
            {
                stretches.Add(part);
            }
        }

        return stretches;
    }

    private static Score ScoreOf(ResultLog log, List<Stretch> stretches, Alerts expected)
    {
        bool IsFound(Stretch episode)
        {
            AlertChange[] changes = [.. log.Alerts.Where(change => change.Alert == expected)];
            return changes.LastOrDefault(change => change.TimeMs < episode.StartMs)?.Started == true
                || changes.Any(change => change.Started && change.TimeMs - episode.StartMs is >= 0 and <= GraceMs);
        }

        bool IsFalse(AlertChange change) => stretches.Index().Any(pair => pair.Item.Expect == "none"
            && change.TimeMs >= pair.Item.StartMs + (pair.Index == 0 ? 0 : GraceMs)
            && change.TimeMs <= pair.Item.EndMs);

        Stretch[] episodes = [.. stretches.Where(stretch => stretch.Expect is not ("none" or "any"))];
        return new Score(
            episodes.Length,
            episodes.Count(IsFound),
            log.Alerts.Count(change => change.Started && (change.Alert & AlertGroups.Urgent) != 0 && IsFalse(change)),
            log.Windows.Count(window => window.QtMs != Measure.Absent && episodes.Where(IsFound).Any(
                episode => window.StartMs >= episode.StartMs && window.StartMs + window.DurationMs <= episode.EndMs)));
    }

    private sealed record Stretch(double StartMs, double EndMs, string Expect);

    private sealed record Score(int Episodes, int Found, int False, int WindowsWithQt);
}
