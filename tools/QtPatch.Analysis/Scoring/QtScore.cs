using MathNet.Numerics.Statistics;

namespace QtPatch.Analysis;

/// <summary>
/// QT against the experts' marks. Errors are result less expert, in ms, and shares are in percent. No lead is chosen
/// afterwards and no outlier is dropped, because a worn patch can do neither. A figure without data is NaN.
/// </summary>
internal sealed class QtScore
{
    private readonly List<(MarkedBeat Expert, MarkedBeat Result)> _pairs;
    private readonly double[] _recordErrors;

    public QtScore(IEnumerable<ScoredRecord> records)
    {
        PerRecord = [.. records.Select(record => new QtRecordScore(record)).Where(record => record.MarkedBeats > 0)];
        _pairs = [.. PerRecord.SelectMany(record => record.Pairs)];
        _recordErrors = [.. PerRecord.Where(record => record.MeasuredBeats > 0).Select(record => record.ErrorMs)];
    }

    public int Records => PerRecord.Count;

    /// <summary>The RMS error of a record's median QT, divided by the share of records measured.</summary>
    public double Score => _recordErrors.RootMeanSquare() * Records / _recordErrors.Length;

    public double RecordYield => Percent(_recordErrors.Length, Records);

    public double RecordQtMean => Mean(_recordErrors);

    public double RecordQtSd => _recordErrors.StandardDeviation();

    public double BeatYield => Percent(_pairs.Count, PerRecord.Sum(record => record.MarkedBeats));

    public double BeatQtMean => Mean(Errors(beat => beat.QtMs));

    public double BeatQtSd => Errors(beat => beat.QtMs).StandardDeviation();

    public double QrsOnsetMean => 1000 * Mean(Errors(beat => beat.OnsetSeconds));

    public double QrsOnsetSd => 1000 * Errors(beat => beat.OnsetSeconds).StandardDeviation();

    public double TEndMean => 1000 * Mean(Errors(beat => beat.TEndSeconds));

    public double TEndSd => 1000 * Errors(beat => beat.TEndSeconds).StandardDeviation();

    public int LongRecords => PerRecord.Count(record => record.IsLong == true);

    public double LongSensitivity => Percent(PerRecord.Count(r => r.IsLong == true && r.FoundLong), LongRecords);

    public double LongSpecificity => Percent(
        PerRecord.Count(record => record.IsLong == false && !record.FoundLong),
        PerRecord.Count(record => record.IsLong == false));

    internal IReadOnlyList<QtRecordScore> PerRecord { get; }

    private static double Percent(int part, int whole) => 100.0 * part / whole;

    private static double Mean(double[] values) => values.Length < 2 ? double.NaN : values.Mean();

    private double[] Errors(Func<MarkedBeat, double?> mark) =>
        [.. _pairs.Select(pair => mark(pair.Result)!.Value - mark(pair.Expert)!.Value)];
}
