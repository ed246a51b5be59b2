using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;
using QtPatch.Records;

namespace QtPatch.Analysis;

/// <summary>A record's QT in a table of references, and the median QT that was measured in it.</summary>
internal sealed record ReferencedRecord(string Name, double ReferenceQtMs)
{
    public double? QtMs { get; init; }

    public double? ErrorMs => QtMs - ReferenceQtMs;

    public double? ErrorPercent => 100 * ErrorMs / ReferenceQtMs;

    public static ReferencedRecord[] In(string path)
    {
        ReferencedRecord[] records = [.. Sheet.Read(path, "record", "qt_ms").Select(Of)];
        return records is [] ? throw new RecordException(path, "has no rows under its heading") : records;

        ReferencedRecord Of(SheetLine line)
        {
            try
            {
                line.CheckWidth();
                double qtMs = line.Milliseconds("qt_ms", 100, 1000) ?? throw new FormatException("qt_ms is empty");
                return new ReferencedRecord(line.RequiredText("record").Replace('\\', '/'), qtMs);
            }
            catch (FormatException fault)
            {
                throw new RecordException(path, $"line {line.Number}: {fault.Message}");
            }
        }
    }
}

/// <summary>Records against one reference QT each. Errors are the result less the reference.</summary>
internal sealed class ReferenceScore(IReadOnlyList<ReferencedRecord> records)
{
    private const double ClosePercent = 5;

    private readonly double[] _errorsMs = [.. records.Select(record => record.ErrorMs).OfType<double>()];
    private readonly double[] _errorsPercent = [.. records.Select(record => record.ErrorPercent).OfType<double>()];

    public int Records => records.Count;

    /// <summary>That of the 2006 Challenge: the RMS error, divided by the share of records measured.</summary>
    public double Score => Rms * records.Count / _errorsMs.Length;

    public double RecordYield => 100.0 * _errorsMs.Length / records.Count;

    public double Rms => _errorsMs.RootMeanSquare();

    public double Mean => _errorsMs.Mean();

    public double Sd => _errorsMs.PopulationStandardDeviation();

    public double MeanPercent => _errorsPercent.Mean();

    public double SdPercent => _errorsPercent.PopulationStandardDeviation();

    /// <summary>The share of all records, measured or not.</summary>
    [JsonPropertyName("within_5_percent")]
    public double Within5Percent => 100.0 * _errorsPercent.Count(error => Math.Abs(error) <= ClosePercent) / Records;

    [JsonIgnore]
    public IReadOnlyList<ReferencedRecord> PerRecord => records;
}
