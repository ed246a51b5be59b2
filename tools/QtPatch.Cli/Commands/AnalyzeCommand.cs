using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Analysis.Dispersion;
using QtPatch.Records;
using QtPatch.Records.Reading;
using QtPatch.Results;

namespace QtPatch.Cli;

internal sealed class AnalyzeCommand : CliCommand
{
    private readonly Argument<string[]> _inputs;
    private readonly Option<string?> _out;
    private readonly Option<bool> _aecg;
    private readonly Option<bool> _json;
    private readonly MeasureOptions _measure;

    public AnalyzeCommand()
        : base("analyze", "Play each recording through the virtual patch, and report its QT.")
    {
        _inputs = this.With(new Argument<string[]>("INPUT")
        {
            Description = $"Recordings, or folders of them: {RecordFormat.Names}.",
            Arity = ArgumentArity.OneOrMore,
        });
        _out = AddOutOption("Write each input's beats, windows, summary, marks and report here.");
        _aecg = this.With(new Option<bool>("--aecg")
        {
            Description = "With --out, also write the leads and their marks as HL7 aECG.",
        });
        _json = AddJsonOption();
        _measure = new MeasureOptions(this);
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        if (args.GetValue(_aecg) && args.GetValue(_out) is null)
        {
            throw new CommandException("--aecg needs --out, the folder for its file.", ExitStatus.BadUsage);
        }

        var list = new InputList(terminal.Say);
        Array.ForEach(args.GetRequiredValue(_inputs), path => terminal.Attempt(() => list.Add(path)));

        // All are opened first, because one input's results must not replace the files of a later one.
        IReadOnlyList<string> paths = list.Paths();
        List<Leads> inputs = [];
        foreach (string path in paths)
        {
            terminal.Attempt(() => inputs.Add(_measure.Open(path, args, terminal)));
        }

        string[] inputFiles = [.. paths.Where(File.Exists), .. inputs.SelectMany(leads => leads.Recording.Files)];
        var names = new OutputNames();
        foreach (Leads leads in inputs)
        {
            terminal.Attempt(() => Analyze(leads, names.Claim(leads.Recording.Name), inputFiles, args, terminal));
        }
    }

    private void Analyze(Leads leads, string name, string[] inputFiles, ParseResult args, Terminal terminal)
    {
        if (name != leads.Recording.Name)
        {
            terminal.Say($"{leads.Recording.Path}: its name is taken, so its results are named {name}");
        }

        RunInfo run = _measure.Describe(leads, args) with { Name = name };
        Summary summary = ResultFiles.Collect(run, args.GetValue(_out), inputFiles, (listener, files) =>
        {
            if (args.GetValue(_aecg))
            {
                files?.AddAecg(leads, Progress);
            }

            _measure.Measure(leads, args, listener, Progress);
            files?.Report.AddDispersion(leads.Recording, Progress);
        });
        if (args.GetValue(_json))
        {
            terminal.PrintJson(summary);
        }
        else
        {
            terminal.Print(summary);
        }

        void Progress(double fraction) => terminal.Progress(name, fraction);
    }
}
