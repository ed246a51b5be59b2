using QtPatch.Analysis.Signals;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Reading;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Analysis.Dispersion;

/// <summary>Dispersion for people to read: a few sentences, the leads in a table, and the trend.</summary>
internal static class DispersionSection
{
    private const double LongestForReportS = 3600;

    /// <summary>
    /// For a resting ECG or an exercise test: more leads than a patch wears, and short enough for the second pass
    /// over the file that this takes.
    /// </summary>
    public static void AddDispersion(this ReportBuilder report, Recording recording, Action<double> progress)
    {
        int leadCount = recording.Signals.Count(signal =>
            signal.IsVoltage && LeadNames.IsEcg(signal.Name) && signal.RateHz >= Limits.LowestEcgRateHz);
        if (leadCount is > EcgSettings.MaxLeadCount and <= DispersionAnalysis.MostLeads
            && recording.DurationSeconds <= LongestForReportS)
        {
            Leads leads = recording.SelectEcg();
            var analysis = DispersionAnalysis.Of(leads, TEndMethod.Parabola, progress);
            report.AddSection(Of(analysis, new DispersionSummary(leads, analysis)));
        }
    }

    public static PlotSection Of(DispersionAnalysis analysis, DispersionSummary summary) => new(
        "QT dispersion",
        $"{Finding(summary)} Much of any dispersion is the error of placing T ends; it diagnoses nothing.",
        summary.Windows > 1 ? Plots(analysis) : [])
    {
        Table =
        [
            ["Lead", "QT ms", "ST60 µV", "ST80 µV", "Windows", "Status"],
            .. summary.Leads.Select(lead => new[]
            {
                lead.Name,
                lead.QtMs.Cell("F0"),
                lead.St60Uv.Cell("0"),
                lead.St80Uv.Cell("0"),
                $"{lead.MeasuredWindows} of {summary.Windows}",
                lead.Status,
            }),
        ],
    };

    private static string Finding(DispersionSummary summary)
    {
        if (summary.Reason is not null)
        {
            return $"QT dispersion was not measured: {summary.Reason}.";
        }

        string pairs = string.Join(", ", summary.Pairs.Select(pair => $"{pair[0]} and {pair[1]}"));
        string spread = summary.Windows == 1
            ? $"QT dispersion is {summary.QtdMs.Cell("F0")} ms, between {pairs}."
            : $"QT dispersion has a median of {summary.QtdMs.Cell("F0")} ms between the widest pairs ({pairs}), and is "
                + $"over {summary.LimitMs} ms in {summary.WindowsOverLimit} of {summary.MeasuredWindows} measured "
                + $"windows. The range across all leads has a median of {summary.RangeMs.Cell("F0")} ms.";
        string complexity = double.IsNaN(summary.TComplexityPercent)
            ? ""
            : $" T-wave complexity is {summary.TComplexityPercent.Cell("F0")} %.";
        string exercise = summary switch
        {
            { Windows: 1 } => "",
            { PeakExerciseS: double peakS } =>
                $" It was treated as an exercise test, with its peak after {Wording.Duration((long)(1000 * peakS))}.",
            _ => " It was not treated as an exercise test, so no QT was dropped for lying off its curve.",
        };
        return $"{spread} The SD across leads is {summary.SdMs.Cell("F1")} ms.{complexity}{exercise}";
    }

    private static Plot[] Plots(DispersionAnalysis analysis)
    {
        DispersionTrend trend = analysis.Trend;
        double[] minutes = [.. analysis.Windows.Select(window => window.MiddleS / 60)];
        PlotBand[] bands = trend.Peak is int peak ? [new PlotBand(minutes[peak], minutes[^1], "Recovery")] : [];
        return
        [
            new Plot("Dispersion trend", "Minutes", "ms")
            {
                Series =
                [
                    new PlotSeries("Widest pairs", minutes, trend.PairsMs),
                    new PlotSeries("Classical range", minutes, trend.ClassicalMs) { Dots = true },
                ],
                Limits = [new PlotLimit(DispersionTrend.LimitMs, $"{DispersionTrend.LimitMs} ms")],
                Bands = bands,
            },
            new Plot("Heart rate in the same windows", "Minutes", "bpm")
            {
                Series = [new PlotSeries("Heart rate", minutes, [.. analysis.Windows.Select(w => w.HeartRateBpm)])],
                Bands = bands,
            },
        ];
    }
}
