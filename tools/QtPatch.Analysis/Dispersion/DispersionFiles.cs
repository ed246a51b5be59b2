using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using QtPatch.Analysis.Signals;
using QtPatch.Records;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Analysis.Dispersion;

/// <summary>What `dispersion --out` writes. The files are opened at once, and appear together.</summary>
internal sealed class DispersionFiles(OutputFiles files, string stem)
{
    // Lead names come from the input, and a spreadsheet must not run one as a formula.
    private static readonly CsvConfiguration Names =
        new(CultureInfo.InvariantCulture) { InjectionOptions = InjectionOptions.Escape };

    private readonly TextWriter _trend = files.CreateText($"{stem}.dispersion.csv");
    private readonly TextWriter _leads = files.CreateText($"{stem}.leads.csv");
    private readonly TextWriter _summary = files.CreateText($"{stem}.dispersion.json");
    private readonly TextWriter _page = files.CreateText($"{stem}.dispersion.html");

    public void Commit(DispersionAnalysis analysis, DispersionSummary summary)
    {
        DispersionTrend trend = analysis.Trend;
        string[] names = [.. summary.Leads.Select(lead => NameCell(lead.Name))];
        _trend.WriteLine("start_s,end_s,heart_rate_bpm,averaged_beats,qtd_ms,range_ms,sd_ms,t_complexity_percent");
        _leads.WriteLine("start_s,lead,status,qt_ms,cleaned_qt_ms,st60_uv,st80_uv");
        foreach ((int i, DispersionWindow window) in analysis.Windows.Index())
        {
            _trend.WriteLine(Cells(
                window.StartS, window.EndS, window.HeartRateBpm, window.AveragedBeats,
                trend.PairsMs[i], trend.ClassicalMs[i], trend.SdMs[i], window.TComplexityPercent));
            foreach ((int lead, LeadMeasure found) in window.Leads.Index())
            {
                string values = Cells(found.QtMs, trend.QtMs[lead][i], found.St60Microvolts, found.St80Microvolts);
                _leads.WriteLine($"{Cells(window.StartS)},{names[lead]},{Labels.Of(found.Status)},{values}");
            }
        }

        _summary.WriteLine(Json.Line(summary));
        PlotPage.Write(_page, summary.Name, [DispersionSection.Of(analysis, summary)]);
        files.Commit();
    }

    private static string Cells(params double[] values) => string.Join(',', values.Select(value => value.Cell("0.#")));

    private static string NameCell(string name)
    {
        using var text = new StringWriter();
        using (var csv = new CsvWriter(text, Names))
        {
            csv.WriteField(name);
        }

        return text.ToString();
    }
}
