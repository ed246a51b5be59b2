using System.CommandLine;
using QtPatch.Analysis.Variability;
using QtPatch.Records;

namespace QtPatch.Cli;

internal sealed class VariabilityCommand : CliCommand
{
    private readonly Argument<string[]> _inputs;
    private readonly Option<string?> _out;
    private readonly Option<bool> _json;
    private readonly Option<bool> _previousRr;
    private readonly MeasureOptions _measure;

    public VariabilityCommand()
        : base("variability", "Measure how RR and QT vary from beat to beat: spectra, SDNN, RMSSD and QTVI.")
    {
        _inputs = this.With(new Argument<string[]>("INPUT")
        {
            Description = "Recordings of two minutes or more, folders of them, or their .beats.csv files.",
            Arity = ArgumentArity.OneOrMore,
        });
        _out = AddOutOption("Write the series, segments, spectra and a page of plots here.");
        _json = AddJsonOption();
        _previousRr = this.With(new Option<bool>("--previous-rr")
        {
            Description = "Take each QTc as Gowdar does: QT over the root of the RR just before it.",
        });
        _measure = new MeasureOptions(this);
    }

    protected override void Run(ParseResult args, Terminal terminal) =>
        EachInput.Run(args.GetRequiredValue(_inputs), terminal, (path, names) => Run(path, names, args, terminal));

    private void Run(string path, OutputNames names, ParseResult args, Terminal terminal)
    {
        if (BeatsTable.Open(path) is BeatsTable table)
        {
            RefuseMeasuringOptions(args);
            Analyse(names.Claim(table.Name), [path], args, terminal, analysis =>
            {
                foreach (BeatIntervals beat in table.Read())
                {
                    terminal.Interruption.ThrowIfCancellationRequested();
                    analysis.Add(beat);
                }

                RefuseIfShort(path, analysis.SpanS);
                if (table.Disagreement is string disagreement)
                {
                    terminal.Say($"{path}: {disagreement}");
                }
            });
            return;
        }

        Leads leads = _measure.Open(path, args, terminal);
        Recording recording = leads.Recording;
        RefuseIfShort(path, recording.DurationSeconds);
        Analyse(names.Claim(recording.Name), recording.Files, args, terminal, analysis =>
            _measure.Measure(leads, args, analysis, fraction => terminal.Progress(recording.Name, fraction)));
    }

    private static void RefuseIfShort(string path, double seconds)
    {
        if (seconds < Segment.LeastDurationS)
        {
            throw new CommandException(
                $"{path}: too short for variability: it spans {(int)seconds} s, and LF power needs two minutes");
        }
    }

    private void RefuseMeasuringOptions(ParseResult args)
    {
        if (Options.Except([_out, _json, _previousRr])
            .FirstOrDefault(o => args.GetResult(o) is { Implicit: false }) is Option given)
        {
            throw new CommandException(
                $"{given.Name} applies to a recording; the beats in a .beats.csv are measured already",
                ExitStatus.BadUsage);
        }
    }

    private void Analyse(
        string name, IEnumerable<string> inputs, ParseResult args, Terminal terminal, Action<VariabilityAnalysis> feed)
    {
        using var files = new OutputFiles(inputs);
        VariabilityFiles? results = args.GetValue(_out) is string folder ? new(files, folder, name) : null;
        var analysis =
            new VariabilityAnalysis(segment => results?.Add(segment)) { UsesPreviousRr = args.GetValue(_previousRr) };
        feed(analysis);
        analysis.EndSegment();
        results?.Commit(analysis);
        if (args.GetValue(_json))
        {
            terminal.PrintJson(new VariabilitySummary(name, analysis));
        }
        else
        {
            terminal.Print(name, VariabilitySection.Of(analysis));
        }
    }
}
