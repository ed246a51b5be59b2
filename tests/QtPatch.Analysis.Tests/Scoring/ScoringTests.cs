using QtPatch.Records;

namespace QtPatch.Analysis.Tests;

/// <summary>The scores against figures worked out by hand.</summary>
public sealed class ScoringTests
{
    [Fact]
    public void Only_an_onset_before_a_beat_and_an_end_after_its_T_peak_count()
    {
        Annotation[] marks = Marks(
            (0.7, '('), (0.75, 'p'), (0.8, ')'), (0.95, '('), (1, 'N'), (1.05, ')'), (1.3, 't'), (1.35, ')'),
            (1.5, 'u'), (1.6, ')'), (2, 'V'), (3.3, 't'), (3.4, ')'));

        Assert.Equal([new(1, 0.95, 1.35), new(2)], MarkedBeat.AllOf(marks));
    }

    [Fact]
    public void The_QT_score_is_the_RMS_error_over_the_share_of_records_measured()
    {
        var score = new QtScore(
        [
            Record(expertQtMs: 400, 420, 430, 500),
            Record(expertQtMs: 520, 480, 480, null),
            Record(expertQtMs: 510, null, null, null),
            Record(expertQtMs: 505, 505, 505, 505),
            new ScoredRecord("no T ends", Marks((1, 'N')), []),
        ]);

        Assert.Equal(4, score.Records);
        Assert.Equal(Math.Sqrt(((30 * 30) + (40 * 40)) / 3.0) / 0.75, score.Score, 6);
        Assert.Equal(75, score.RecordYield);
        Assert.Equal(100 * 8 / 12.0, score.BeatYield, 6);
        Assert.Equal((20 + 30 + 100 - 40 - 40) / 8.0, score.BeatQtMean, 6);
        Assert.Equal(Math.Sqrt(3700 / 3.0), score.RecordQtSd, 6);
        Assert.Equal(10, score.QrsOnsetMean, 6);
        Assert.Equal(10 + score.BeatQtMean, score.TEndMean, 6);
        Assert.Equal((3, 100 / 3.0, 100), (score.LongRecords, score.LongSensitivity, score.LongSpecificity));
    }

    [Fact]
    public void A_figure_without_data_is_not_a_number()
    {
        var score = new QtScore([Record(expertQtMs: 400, null, null)]);

        Assert.Equal([double.NaN, 0, double.NaN], [score.Score, score.RecordYield, score.TEndSd]);
    }

    [Fact]
    public void A_result_matches_once_within_150_ms_outside_learning_and_flutter()
    {
        Annotation[] marks = Marks(
            (1, 'N'), (10, 'N'), (10.2, 'V'), (11, 'N'), (12, 'N'), (13, '['), (13.5, '!'), (14, ']'), (15, 'N'));
        double[] found = [2, 10.1, 11.16, 11.9, 12.05, 13.5, 15];
        var score = new QrsScore([new ScoredRecord("a", marks, found.Select(seconds => new MarkedBeat(seconds)))], 5);

        Assert.Equal(new QrsRecordScore("a", Beats: 5, Missed: 2, False: 2), Assert.Single(score.PerRecord));
        Assert.Equal((60, 60), (score.Sensitivity, score.Predictivity));
    }

    private static Annotation[] Marks(params (double Seconds, char Symbol)[] marks) =>
        [.. marks.Select(mark => new Annotation(mark.Seconds, mark.Symbol, 0, 0))];

    /// <summary>A beat a second, with every onset found 10 ms late.</summary>
    private static ScoredRecord Record(double expertQtMs, params double?[] foundQtMs) => new(
        "record",
        [
            .. foundQtMs.SelectMany((_, s) =>
                Marks((s, '('), (s + 0.04, 'N'), (s + 0.3, 't'), (s + (expertQtMs / 1000), ')'))),
        ],
        foundQtMs.Select((qtMs, s) => new MarkedBeat(s + 0.05, s + 0.01, s + 0.01 + (qtMs / 1000))));
}
