using QtPatch.Records;

namespace QtPatch.Ecg.Tests;

/// <summary>
/// The figures of docs/accuracy.md, with the defaults, as floors that a change must not fall through.
/// </summary>
public class AccuracyTests
{
    [DataFact]
    public void QT_Database_in_both_leads()
    {
        var score = new QtScore(Measure("qtdb", "q1c", leads: null));
        Assert.InRange(score.Score, 0, 41);
        Assert.InRange(score.RecordQtMean, -8, 8);
        Assert.InRange(score.RecordYield, 92, 100);
        Assert.InRange(score.BeatYield, 85, 100);
        Assert.InRange(score.LongSensitivity, 57, 100);
        Assert.InRange(score.LongSpecificity, 94, 100);
        Assert.InRange(score.PerRecord.Single(record => record.Name == "sel16272").ErrorMs, -25, 25);
    }

    [DataFact]
    public void LUDB_in_lead_II()
    {
        var score = new QtScore(Measure("ludb", "ii", ["ii"]));
        Assert.InRange(score.Score, 0, 19);
        Assert.InRange(score.RecordYield, 90, 100);
    }

    [DataFact]
    public void LUDB_played_slowly_has_long_waves_and_they_do_not_read_short()
    {
        const double Speed = 0.8;
        var score = new QtScore(Directory.GetFiles(TestData.PathOf("ludb"), "*.ii").AsParallel().Select(markFile =>
        {
            Leads lead = Recording.Open(Path.ChangeExtension(markFile, null)).SelectLeads(["ii"]);
            var slow = new RecordingSource(lead.RateHz * Speed, lead.ReadAll());
            IEnumerable<MarkedBeat> beats =
                from beat in Playback.Run(slow, lead.Recording.DurationSeconds / Speed).Beats.Select(MarkedBeat.Of)
                select new MarkedBeat(beat.Seconds * Speed, beat.OnsetSeconds * Speed, beat.TEndSeconds * Speed);
            return new ScoredRecord(markFile, AnnotationReader.Read(markFile, lead.Recording.AnnotationRateHz), beats);
        }));

        Assert.InRange(score.RecordQtMean / Speed, -5, 5);
        Assert.InRange(score.RecordYield, 80, 100);
    }

    [DataFact]
    public void Beats_in_MIT_BIH()
    {
        var score = new QrsScore(Measure("mitdb", "atr", leads: null), QrsScore.LearningSeconds);
        Assert.InRange(score.Sensitivity, 99.8, 100);
        Assert.InRange(score.Predictivity, 99.85, 100);
    }

    private static ScoredRecord[] Measure(string database, string annotator, string[] leads) =>
    [
        .. Directory.GetFiles(TestData.PathOf(database), $"*.{annotator}").AsParallel().Select(markFile =>
        {
            Leads chosen = Recording.Open(Path.ChangeExtension(markFile, null)).SelectLeads(leads);
            var log = new ResultLog();
            Playback.Run(chosen, new EcgSettings { LeadCount = chosen.Signals.Count }, log);
            IReadOnlyList<Annotation> marks = AnnotationReader.Read(markFile, chosen.Recording.AnnotationRateHz);
            return new ScoredRecord(chosen.Recording.Name, marks, log.Beats.Select(MarkedBeat.Of));
        }),
    ];
}
