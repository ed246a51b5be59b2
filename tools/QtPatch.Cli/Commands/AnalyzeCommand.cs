using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Analysis.Dispersion;
using QtPatch.Records;
using QtPatch.Records.Aecg;
using QtPatch.Records.Reading;
using QtPatch.Results;

namespace QtPatch.Cli;

internal sealed class AnalyzeCommand : CliCommand
{
    private readonly Argument<string[]> _inputs;
    private readonly Option<string?> _out;
    private readonly Option<bool> _aecg;
    private readonly Option<bool> _fhir;
    private readonly Option<bool> _json;
    private readonly BaselineOption _baseline;
    private readonly SubjectOptions _subject;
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
        _fhir = this.With(new Option<bool>("--fhir")
        {
            Description = "With --out, also write the result and its report as a FHIR R4 bundle.",
        });
        _json = AddJsonOption();
        _baseline = new BaselineOption(this);
        _subject = new SubjectOptions(this);
        _measure = new MeasureOptions(this, new PartOptions(this));
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        if (args.GetValue(_out) is null && Array.Find([_aecg, _fhir], args.GetValue) is { } export)
        {
            throw new CommandException($"{export.Name} needs --out, the folder for its file.", ExitStatus.BadUsage);
        }

        var list = new InputList(terminal.Say);
        Array.ForEach(args.GetRequiredValue(_inputs), path => terminal.Attempt(() => list.Add(path)));

        string[] paths = list.Paths();
        _measure.ShareRateAmong(paths, args);
        string[] names = OutputNames.For(Array.ConvertAll(paths, InputList.NameOf));
        OutsideBaseline? baseline = _baseline.Read(args, _measure, terminal);
        var inputs =
            new InputFiles([.. paths.SelectMany(InputList.FilesOf), .. baseline?.Leads?.Recording.Files ?? []]);
        Batch.Run(
            terminal, paths.Length, (index, own) => Analyze(paths[index], names[index], baseline, inputs, args, own));
    }

    /// <summary>If the leads cannot be written as aECG, that is a failure, but the other results still come.</summary>
    private static void AddAecg(
        string path, Leads leads, RunInfo run, OutputFiles files, Terminal terminal, Action<AecgWriter> add)
    {
        Stream? file = null;
        try
        {
            add(new AecgWriter(
                leads,
                () => file = files.Create(path),
                note => terminal.Say($"{path}: {note}"),
                fraction => terminal.Progress(path, fraction),
                subject: new AecgSubject(run.SubjectId, run.BirthDate)));
        }
        catch (RecordException refusal) when (file is null)
        {
            terminal.Fail(refusal);
        }
    }

    private void Analyze(
        string path, string name, OutsideBaseline? baseline, InputFiles inputs, ParseResult args, Terminal terminal)
    {
        Leads leads = _measure.Open(path, args, terminal);
        if (name != leads.Recording.Name)
        {
            terminal.Say($"{leads.Recording.Path}: its name is taken, so its results are named {name}");
        }

        RunInfo run =
            _subject.AddTo(_measure.Describe(leads, args), args) with { Name = name, Baseline = baseline?.Baseline };
        string? folder = args.GetValue(_out);
        using var files = new OutputFiles(inputs);
        if (folder is not null)
        {
            ResultFolder.MakeRoom(folder, run, (args.GetValue(_aecg), args.GetValue(_fhir)), files, terminal);
        }

        Summary summary = ResultFiles.Collect(run, folder, files, (listener, results) =>
        {
            if (args.GetValue(_aecg))
            {
                string aecg = Path.Combine(folder!, name + AecgFormat.ResultSuffix);
                AddAecg(aecg, leads, run, files, terminal, writer => results!.AddAecg(new AecgResults(writer, run)));
            }

            if (args.GetValue(_fhir))
            {
                results!.AddFhir(files.CreateText(Path.Combine(folder!, name + InputFolder.FhirSuffix)));
            }

            _measure.Measure(leads, args, listener, Progress, run.Baseline?.QtcMs);
            if (baseline?.Leads?.Signals.Select(lead => lead.Name).SequenceEqual(run.LeadNames) == true)
            {
                results?.Report.SetBaseline(baseline.Beat);
            }

            results?.Report.AddDispersion(leads.Recording, Progress);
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
