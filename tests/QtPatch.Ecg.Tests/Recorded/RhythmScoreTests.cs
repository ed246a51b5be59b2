using System.Globalization;
using QtPatch.Records;

namespace QtPatch.Ecg.Tests;

/// <summary>The rhythm alerts on real patients, scored as docs/alerts.md says.</summary>
public class RhythmScoreTests
{
    private const double GraceMs = 20_000;

    [DataFact("vfdb/labels.csv")]
    public void Ventricular_episodes_are_found_and_have_no_qt()
    {
        Score score = ScoreOf("vfdb", Alerts.VentricularRhythm);

        Assert.InRange(score.Found, 0.9 * score.Episodes, score.Episodes);
        Assert.InRange(score.False, 0, 3);
        Assert.Equal(0, score.WindowsWithQt);
    }

    [DataFact("icu-alarms")]
    public void True_asystoles_are_found_and_few_of_a_monitors_false_alarms_are_repeated()
    {
        Score score = ScoreOf("icu-alarms", Alerts.Pause);

        Assert.InRange(score.Found, 0.8 * score.Episodes, score.Episodes);
        Assert.InRange(score.False, 0, 22);
    }

    private static Score ScoreOf(string set, Alerts expected)
    {
        Score[] scores =
        [
            .. File.ReadLines(TestData.PathOf($"{set}/labels.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .GroupBy(cells => cells[0])
                .AsParallel()
                .Select(rows => ScoreOf(Play($"{set}/{rows.Key}"), StretchesOf(rows), expected)),
        ];
        Assert.Contains(scores, score => score.Episodes > 0);
        return new Score(
            scores.Sum(score => score.Episodes),
            scores.Sum(score => score.Found),
            scores.Sum(score => score.False),
            scores.Sum(score => score.WindowsWithQt));
    }

    private static ResultLog Play(string record)
    {
        var log = new ResultLog();
        Leads leads = Recording.Open(TestData.PathOf(record)).SelectLeads();
        Playback.Run(leads, new EcgSettings { LeadCount = leads.Signals.Count }, log);
        return log;
    }

    /// <summary>Adjoining rows that expect the same are one stretch.</summary>
    private static List<Stretch> StretchesOf(IEnumerable<string[]> rows)
    {
        List<Stretch> stretches = [];
        foreach (string[] cells in rows)
        {
            double MsOf(int cell) => 1000 * double.Parse(cells[cell], CultureInfo.InvariantCulture);

            if (stretches.Count > 0 && stretches[^1].Expect == cells[3])
            {
                stretches[^1] = stretches[^1] with { EndMs = MsOf(2) };
            }
            else
            {
                stretches.Add(new Stretch(MsOf(1), MsOf(2), cells[3]));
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
            log.Windows.Count(window => window.QtMs != Measure.Absent && episodes.Any(
                episode => window.StartMs >= episode.StartMs && window.StartMs + window.DurationMs <= episode.EndMs)));
    }

    private sealed record Stretch(double StartMs, double EndMs, string Expect);

    private sealed record Score(int Episodes, int Found, int False, int WindowsWithQt);
}
