using QtPatch.Analysis.Signals;
using QtPatch.Report;

namespace QtPatch.Analysis.Variability;

/// <summary>Variability for people to read: a few sentences, a table and the spectra.</summary>
internal static class VariabilitySection
{
    private static readonly double[] FrequenciesHz = [.. Enumerable.Range(0, Spectrum.BinCount).Select(Spectrum.HzOf)];

    private static readonly PlotBand[] Bands =
        [new(Spectrum.LfStartHz, Spectrum.HfStartHz, "LF"), new(Spectrum.HfStartHz, Spectrum.HfEndHz, "HF")];

    /// <summary>Adds nothing for a recording that gives no spectrum.</summary>
    public static void AddVariability(this ReportBuilder report, VariabilityAnalysis analysis)
    {
        if (Of(analysis) is { Plots.Count: > 0 } section)
        {
            report.AddSection(section);
        }
    }

    public static PlotSection Of(VariabilityAnalysis analysis) => new(
        "Variability",
        Sentences(analysis),
        [
            .. PlotOf(analysis, "Spectrum of RR", Interval.Rr),
            .. PlotOf(analysis, "Spectra to the T end", Interval.Qt, Interval.Qtc, Interval.Rt),
            .. PlotOf(analysis, "Spectra to the T peak", Interval.QtPeak, Interval.RtPeak),
        ])
    {
        Table =
        [
            ["Interval", "Mean ms", "SD ms", "VLF ms²", "LF ms²", "HF ms²", "LF nu", "HF nu", "LF/HF", "Peak Hz"],
            .. analysis.Intervals.Select(result => Row(result, result.Spectrum)),
        ],
    };

    private static string Sentences(VariabilityAnalysis analysis)
    {
        IntervalVariability rr = analysis.Of(Interval.Rr);
        string timeDomain = rr.RmssdMs is null
            ? $"Of {analysis.BeatCount} beats, too few are normal for SDNN and RMSSD."
            : $"SDNN is {rr.SdMs.Cell("F1")} ms and RMSSD {rr.RmssdMs.Cell("F1")} ms, "
                + $"from {rr.BeatCount} normal intervals among {analysis.BeatCount} beats.";
        string qtvi = analysis.Qtvi is null ? "There is no QTVI." : $"QTVI is {analysis.Qtvi.Cell("F2")}.";
        IEnumerable<string> refusals = analysis.Intervals
            .Where(result => result.Reason is not null)
            .GroupBy(result => result.Reason, result => result.Interval.Label)
            .Select(labels => $"No spectrum of {string.Join(", ", labels)}: {labels.Key}.");
        return string.Join(' ', [timeDomain, qtvi, .. refusals]);
    }

    private static string[] Row(IntervalVariability result, Spectrum? spectrum) =>
    [
        result.Interval.Label,
        result.MeanMs.Cell("F0"),
        result.SdMs.Cell("F1"),
        (spectrum?.VlfMs2).Cell("F1"),
        (spectrum?.LfMs2).Cell("F1"),
        (spectrum?.HfMs2).Cell("F1"),
        (spectrum?.LfNu).Cell("F2"),
        (spectrum?.HfNu).Cell("F2"),
        (spectrum?.LfHfRatio).Cell("F2"),
        (spectrum?.PeakHz).Cell("F3"),
    ];

    /// <summary>The plots start under LF, because VLF would flatten the rest. None if there is no spectrum.</summary>
    private static Plot[] PlotOf(VariabilityAnalysis analysis, string title, params Interval[] intervals)
    {
        const int FirstBin = (int)(Spectrum.LfStartHz / Spectrum.StepHz);
        PlotSeries[] series =
        [
            .. from result in intervals.Select(analysis.Of)
               where result.Reason is null
               select new PlotSeries(
                   result.Interval.Label, FrequenciesHz[FirstBin..], result.Spectrum!.DensityMs2PerHz[FirstBin..]),
        ];
        return series is [] ? [] : [new Plot(title, "Frequency (Hz)", "ms²/Hz") { Series = series, Bands = Bands }];
    }
}
