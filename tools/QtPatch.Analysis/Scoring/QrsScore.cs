namespace QtPatch.Analysis;

/// <summary>
/// Beat detection in percent, as the gross statistics of ANSI/AAMI EC57: the learning period at the start of each
/// record and ventricular flutter are left out.
/// </summary>
internal sealed class QrsScore(IEnumerable<ScoredRecord> records, double skipSeconds = QrsScore.LearningSeconds)
{
    public const double LearningSeconds = 300;

    public int Records => PerRecord.Count;

    public int Beats => PerRecord.Sum(record => record.Beats);

    public double Sensitivity => 100.0 * Hits / Beats;

    public double Predictivity => 100.0 * Hits / (Hits + PerRecord.Sum(record => record.False));

    internal IReadOnlyList<QrsRecordScore> PerRecord { get; } = [.. records.Select(r => ScoreOf(r, skipSeconds))];

    private int Hits => Beats - PerRecord.Sum(record => record.Missed);

    private static QrsRecordScore ScoreOf(ScoredRecord record, double skipSeconds)
    {
        IEnumerable<double> TimesOf(char symbol) =>
            record.Marks.Where(mark => mark.Symbol == symbol).Select(mark => mark.Seconds);

        (double From, double To)[] flutter = [.. TimesOf('[').Zip(TimesOf(']').Append(double.PositiveInfinity))];
        bool Counts(MarkedBeat beat) =>
            beat.Seconds > skipSeconds && !flutter.Any(run => run.From <= beat.Seconds && beat.Seconds <= run.To);

        List<(MarkedBeat Expert, MarkedBeat Result)> pairs = record.Match(record.Experts);
        int beats = record.Experts.Count(Counts);
        return new QrsRecordScore(
            record.Name,
            beats,
            Missed: beats - pairs.Count(pair => Counts(pair.Expert)),
            False: record.Results.Count(Counts) - pairs.Count(pair => Counts(pair.Result)));
    }
}

internal sealed record QrsRecordScore(string Name, int Beats, int Missed, int False);
