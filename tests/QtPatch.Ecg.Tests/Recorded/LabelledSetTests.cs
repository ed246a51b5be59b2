using MathNet.Numerics.Statistics;
using QtPatch.Analysis.Fitting;
using QtPatch.Records;
using Xunit.Abstractions;

namespace QtPatch.Ecg.Tests;

/// <summary>More figures of docs/accuracy.md as floors: long QTs, steadiness and yield.</summary>
public class LabelledSetTests(ITestOutputHelper output)
{
    [DataFact("drug-strips")]
    public void No_strip_with_a_drug_induced_long_QT_is_reassured()
    {
        LabelScore score = Score("drug-strips", leads: null);
        Assert.Equal((0, 0, 0), (score.Reassured, score.FalseLong, score.FalseBounds));
        Assert.InRange(score.Score, 0, 20);
        Assert.InRange(score.HighMeanMs, -12, 12);
        Assert.InRange(score.CoveredPercent, 84, 100);
        Assert.InRange(score.LongWarnedOf, 3, 5);
    }

    [DataFact("chapman")]
    public void Hospital_ECGs_in_two_leads()
    {
        LabelScore score = Score("chapman", ["ii", "v5"]);
        Assert.InRange(score.Score, 0, 16.5);
        Assert.InRange(score.EstimateRmsMs, 0, 20);
        Assert.InRange(score.EstimatedPercent, 98, 100);
        Assert.InRange(score.CoveredPercent, 88, 100);
        Assert.InRange(score.HighCoveredPercent, 80, 100);
        Assert.InRange(score.MedianWidthMs, 0, 70);
        Assert.InRange(score.FalseBounds, 0, 5);
        Assert.InRange(score.LongWarnedOf, 7, 9);
        Assert.InRange(score.FalselyWarnedPercent, 0, 4);
        Assert.InRange(score.Reassured, 0, 4);
        Assert.InRange(score.FalseLong, 0, 2);
    }

    /// <summary>In one person's first lead the T wave is a mere spike before a U wave, which may be its end.</summary>
    [DataTheory("nsrdb")]
    [InlineData(2, 88, 0)]
    [InlineData(1, 80, 1)]
    public void Healthy_people_are_measured_steadily_and_not_called_long(int leadCount, int leastPercent, int advised)
    {
        ResultLog[] logs = PlayAll("nsrdb", leadCount == 1 ? ["0"] : null);
        bool[] areJumps =
        [
            .. from log in logs
               from pair in log.Windows.Zip(log.Windows.Skip(1))
               where pair.First.Status == QtStatus.Measured && pair.Second.Status == QtStatus.Measured
               select Math.Abs(pair.First.QtcMs - pair.Second.QtcMs) > 30,
        ];
        Assert.InRange(PercentOf(logs, window => window.Status == QtStatus.Measured), leastPercent, 100);
        Assert.InRange(100.0 * areJumps.Count(isJump => isJump) / areJumps.Length, 0, 1);
        Assert.DoesNotContain(
            logs.SelectMany(log => log.Alerts), change => change.Alert is Alerts.LongQtc or Alerts.QtcRise);
        Assert.InRange(logs.Count(log => log.Alerts.Any(change => change.Alert == Alerts.MayBeLong)), 0, advised);
    }

    [DataFact]
    public void Most_windows_of_arrhythmias_have_a_QT_or_a_bound() => Assert.InRange(
        PercentOf(PlayAll("mitdb", leads: null), window => Math.Max(window.QtcMs, window.QtcAtLeastMs) > 0), 88, 100);

    [DataTheory]
    [InlineData("106")]
    [InlineData("119")]
    public void Real_bigeminy_gives_the_QTc_that_the_same_heart_has_without_it(string record)
    {
        ILookup<bool, double> qtcsMs = Play(TestData.PathOf($"mitdb/{record}"), leads: null).Windows
            .Where(window => window.Status == QtStatus.Measured)
            .ToLookup(window => window.Notes.HasFlag(QtNotes.Bigeminy), window => (double)window.QtcMs);

        Assert.NotEmpty(qtcsMs[true]);
        Assert.Equal(qtcsMs[false].Median(), qtcsMs[true].Median(), 10d);
    }

    private static double PercentOf(ResultLog[] logs, Func<QtWindow, bool> isCounted) =>
        100.0 * logs.Sum(log => log.Windows.Count(isCounted)) / logs.Sum(log => log.Windows.Count);

    private static ResultLog[] PlayAll(string set, string[] leads) =>
        [.. Directory.GetFiles(TestData.PathOf(set), "*.hea").AsParallel().Select(header => Play(header, leads))];

    private static ResultLog Play(string path, string[] leads)
    {
        Leads chosen = Recording.Open(path).SelectLeads(leads);
        var log = new ResultLog();
        Playback.Run(chosen, new EcgSettings { LeadCount = chosen.Signals.Count }, log);
        return log;
    }

    private LabelScore Score(string set, string[] leads)
    {
        var score = new LabelScore(
        [
            .. from label in MachineReadEcg.LabelsIn(TestData.PathOf(set)).AsParallel()
               select new LabelledResult(label.QtMs, label.RrMs, Play(label.Path, leads).Windows.FirstOrDefault()),
        ]);
        Array.ForEach(score.Lines(), output.WriteLine);
        return score;
    }
}
