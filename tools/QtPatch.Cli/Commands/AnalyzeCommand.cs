using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Analysis.Dispersion;
using QtPatch.Records;

namespace QtPatch.Cli;

internal sealed class AnalyzeCommand : CliCommand
{
    private readonly Argument<string[]> _inputs;
    private readonly Option<string?> _out;
    private readonly Option<bool> _json;
    private readonly MeasureOptions _measure;

    public AnalyzeCommand()
        : base("analyze", "Play each recording through the virtual patch, and report its QT.")
    {
        _inputs = this.With(new Argument<string[]>("INPUT")
        {
            Description = "Recordings: WFDB (with or without .hea), EDF, BDF or text.",
            Arity = ArgumentArity.OneOrMore,
        });
        _out = AddOutOption("Write each input's beats, windows, summary, marks and report here.");
        _json = AddJsonOption();
        _measure = new MeasureOptions(this);
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        // All are opened first, because one input's results must not replace the files of a later one.
        string[] paths = args.GetRequiredValue(_inputs);
        List<Leads> inputs = [];
        foreach (string path in paths)
        {
            terminal.Attempt(() => inputs.Add(_measure.Open(path, args, terminal)));
        }

        string[] inputFiles = [.. paths.Where(File.Exists), .. inputs.SelectMany(leads => leads.Recording.Files)];
        var names = new OutputNames();
        foreach (Leads leads in inputs)
        {
            terminal.Attempt(() =>
            {
                RunInfo run = _measure.Describe(leads, args) with { Name = names.Claim(leads.Recording.Name) };
                if (run.Name != leads.Recording.Name)
                {
                    terminal.Say($"{leads.Recording.Path}: its name is taken, so its results are named {run.Name}");
                }

                Summary summary = ResultFiles.Collect(run, args.GetValue(_out), inputFiles, listener =>
                {
                    void Progress(double fraction) => terminal.Progress(run.Name, fraction);
                    _measure.Measure(leads, args, listener, Progress);
                    (listener as ResultFiles)?.Report.AddDispersion(leads.Recording, Progress);
                });
                if (args.GetValue(_json))
                {
                    terminal.PrintJson(summary);
                }
                else
                {
                    terminal.Print(summary);
                }
            });
        }
    }
}
