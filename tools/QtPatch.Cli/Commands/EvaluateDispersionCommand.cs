using System.CommandLine;
using QtPatch.Analysis.Dispersion;
using QtPatch.Analysis.Signals;
using QtPatch.Records;

namespace QtPatch.Cli;

internal sealed class EvaluateDispersionCommand : CliCommand
{
    private readonly Argument<string> _database;
    private readonly Option<bool> _json;
    private readonly DispersionOptions _dispersion;

    public EvaluateDispersionCommand()
        : base("evaluate-dispersion", "Score dispersion's QT in each lead against a database that marks each lead.")
    {
        _database = this.With(new Argument<string>("DATABASE_DIR")
        {
            Description = "A folder of short WFDB records, with marks in a file for each lead: 1.ii, 1.v5.",
        });
        _json = AddJsonOption();
        _dispersion = new DispersionOptions(this);
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        string folder = args.GetRequiredValue(_database);
        string[] headers = Directory.Exists(folder)
            ? [.. Directory.GetFiles(folder, "*.hea").Order(StringComparer.Ordinal)]
            : throw new CommandException($"{folder}: no such folder");
        List<MarkedQt[]> records = [];
        foreach (string header in headers)
        {
            Leads leads = _dispersion.Open(header, args, terminal);
            DispersionAnalysis analysis = _dispersion.Measure(
                leads, args, _ => terminal.Progress(Name, (double)records.Count / headers.Length));
            records.Add(MarkedQt.AllOf(leads.Recording, header, new DispersionSummary(leads, analysis)));
        }

        var score = new DispersionScore(records);
        if (score.AllLeads.Marked == 0)
        {
            throw new CommandException($"{folder}: holds no record with QT marks in a file named after a lead");
        }

        if (args.GetValue(_json))
        {
            terminal.PrintJson(score);
            return;
        }

        terminal.PrintTable(
        [
            ["Lead", "Marked", "Measured", "Mean error ms", "SD ms"],
            .. score.Leads.Append(score.AllLeads).Append(score.Range).Select(row =>
                new[] { row.Name, $"{row.Marked}", $"{row.Measured}", row.MeanMs.Cell("F1"), row.SdMs.Cell("F1") }),
        ]);
    }
}
