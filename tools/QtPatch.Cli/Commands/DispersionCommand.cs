using System.CommandLine;
using QtPatch.Analysis.Dispersion;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Cli;

internal sealed class DispersionCommand : CliCommand
{
    private readonly Argument<string[]> _inputs;
    private readonly Option<string?> _out;
    private readonly Option<bool> _json;
    private readonly DispersionOptions _dispersion;

    public DispersionCommand()
        : base("dispersion", "Measure QT in each of 2 to 15 leads, and its spread over time.")
    {
        _inputs = this.With(new Argument<string[]>("INPUT")
        {
            Description = "Recordings, or folders of them, in any format of analyze.",
            Arity = ArgumentArity.OneOrMore,
        });
        _out = AddOutOption("Write the trend, each lead's values and a page of plots here.");
        _json = AddJsonOption();
        _dispersion = new DispersionOptions(this);
    }

    protected override void Run(ParseResult args, Terminal terminal) =>
        EachInput.Run(args.GetRequiredValue(_inputs), terminal, (path, names) => Run(path, names, args, terminal));

    private void Run(string path, OutputNames names, ParseResult args, Terminal terminal)
    {
        Leads leads = _dispersion.Open(path, args, terminal);
        string name = names.Claim(leads.Recording.Name);
        using var files = new OutputFiles(leads.Recording.Files);
        DispersionFiles? results = args.GetValue(_out) is string folder ? new(files, Path.Combine(folder, name)) : null;
        DispersionAnalysis analysis = _dispersion.Measure(leads, args, fraction => terminal.Progress(name, fraction));
        var summary = new DispersionSummary(leads, analysis);
        results?.Commit(analysis, summary);
        if (summary.Reason is not null && _dispersion.TEndMethodOf(args) == TEndMethod.Parabola
            && summary.Leads.Any(lead => lead.Status == Labels.Of(QtStatus.FlatT)))
        {
            terminal.Say($"{name}: the parabola needs a tall, rounded T wave; --t-end derivative takes smaller ones");
        }

        if (args.GetValue(_json))
        {
            terminal.PrintJson(summary);
        }
        else
        {
            terminal.Print(name, DispersionSection.Of(analysis, summary));
        }
    }
}
