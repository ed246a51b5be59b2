using MathNet.Numerics.Statistics;
using QtPatch.Analysis.Signals;
using QtPatch.Records;

namespace QtPatch.Analysis.Dispersion;

/// <summary>A lead's QT in one record: the median of an expert's marks, and what was found or NaN.</summary>
internal sealed record MarkedQt(string Lead, double ExpertMs, double FoundMs)
{
    /// <summary>For each lead that has an annotation file named after it, such as 1.v5 beside 1.hea.</summary>
    public static MarkedQt[] AllOf(Recording recording, string headerPath, DispersionSummary summary) =>
    [
        .. from lead in summary.Leads
           let path = Path.ChangeExtension(headerPath, lead.Name.ToLowerInvariant())
           where File.Exists(path)
           let beats = MarkedBeat.AllOf(AnnotationReader.Read(path, recording.AnnotationRateHz))
           let expertMs = beats.Select(beat => beat.QtMs).Median()
           where !double.IsNaN(expertMs)
           select new MarkedQt(lead.Name, expertMs, lead.QtMs),
    ];
}

/// <summary>Errors, as result less expert, of each lead's QT and of the range over a record's measured leads.</summary>
internal sealed class DispersionScore(IReadOnlyList<MarkedQt[]> records)
{
    public IEnumerable<Errors> Leads => records.SelectMany(leads => leads).GroupBy(lead => lead.Lead)
        .Select(leads => Errors.Of(leads.Key, [.. leads.Select(ErrorMs)]));

    public Errors AllLeads => Errors.Of("all leads", [.. records.SelectMany(leads => leads).Select(ErrorMs)]);

    public Errors Range => Errors.Of("range", [.. records.Where(leads => leads.Length > 1).Select(RangeErrorMs)]);

    private static double ErrorMs(MarkedQt lead) => lead.FoundMs - lead.ExpertMs;

    private static double RangeErrorMs(MarkedQt[] leads) =>
        Array.FindAll(leads, lead => !double.IsNaN(lead.FoundMs)) is { Length: > 1 } measured
            ? RangeMs(measured, lead => lead.FoundMs) - RangeMs(measured, lead => lead.ExpertMs)
            : double.NaN;

    private static double RangeMs(MarkedQt[] leads, Func<MarkedQt, double> qtMs) => leads.Max(qtMs) - leads.Min(qtMs);

    internal sealed record Errors(string Name, int Marked, int Measured, double MeanMs, double SdMs)
    {
        public static Errors Of(string name, double[] errorsMs)
        {
            double[] measured = [.. errorsMs.Measured()];
            (double meanMs, double sdMs) = measured.MeanStandardDeviation();
            return new Errors(name, errorsMs.Length, measured.Length, Math.Round(meanMs, 1), Math.Round(sdMs, 1));
        }
    }
}
