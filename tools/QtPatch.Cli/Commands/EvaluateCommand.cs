using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Cli;

internal sealed class EvaluateCommand : CliCommand
{
    private readonly Argument<string> _database;
    private readonly Option<string?> _annotator;
    private readonly Option<string?> _reference;
    private readonly Option<Scoring> _scoring;
    private readonly Option<double> _skip;
    private readonly Option<bool> _perRecord;
    private readonly Option<bool> _json;
    private readonly MeasureOptions _measure;

    public EvaluateCommand()
        : base("evaluate", "Score the firmware against the marks of a WFDB database, or a table of QTs.")
    {
        _database = this.With(new Argument<string>("DATABASE_DIR") { Description = "A folder of records and marks." });
        _annotator = this.With(new Option<string?>("--annotator")
        {
            Description = "The extension of the annotation files, such as q1c, ii or atr.",
            HelpName = "EXT",
        });
        _reference = this.With(new Option<string?>("--reference")
        {
            Description = "In place of marks, a table with the columns record and qt_ms.",
            HelpName = "CSV",
        });
        _scoring = this.WithChoice<Scoring>("--score", "QT where the marks have T ends, else beats; or one of them");
        _skip = this.With(new Option<double>("--skip")
        {
            Description = "Leave the start of each record out of the qrs score.",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => QrsScore.LearningSeconds,
        }.Requiring(seconds => seconds >= 0, "must be a number from 0 up"));
        _perRecord = this.With(new Option<bool>("--records") { Description = "Also give each record's figures." });
        _json = AddJsonOption();
        _measure = new MeasureOptions(this);
        Validators.Add(args =>
        {
            bool hasTable = args.GetResult(_reference) is not null;
            if (hasTable == (args.GetResult(_annotator) is not null))
            {
                args.AddError("Give either --annotator or --reference.");
            }
            else if (hasTable && (args.GetResult(_scoring) ?? args.GetResult(_skip)) is { Implicit: false } idle)
            {
                args.AddError($"{idle.Option.Name} does not apply to --reference.");
            }
        });
    }

    private enum Scoring
    {
        Auto,
        Qt,
        Qrs,
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        string folder = args.GetRequiredValue(_database);
        var text = new ScoreText(terminal, args.GetValue(_json), args.GetValue(_perRecord));
        if (args.GetValue(_reference) is string table)
        {
            text.Print(new ReferenceScore(MeasureAll(ReferencedRecord.In(table), terminal, (record, progress) =>
                record with { QtMs = MedianQtMs(Path.Combine(folder, record.Name), args, terminal, progress) })));
            return;
        }

        string[] files = MarkFiles.In(folder, args.GetValue(_annotator)!);
        ScoredRecord[] records =
            MeasureAll(files, terminal, (file, progress) => Marked(file, args, terminal, progress));
        bool scoresQt = args.GetValue(_scoring) == Scoring.Auto
            ? records.Any(record => record.Experts.Any(beat => beat.QtMs is not null))
            : args.GetValue(_scoring) == Scoring.Qt;
        if (scoresQt)
        {
            text.Print(new QtScore(records));
        }
        else
        {
            text.Print(new QrsScore(records, args.GetValue(_skip)));
        }
    }

    private static TResult[] MeasureAll<TInput, TResult>(
        TInput[] inputs, Terminal terminal, Func<TInput, Action<double>, TResult> measure)
        where TResult : class
    {
        var records = new TResult?[inputs.Length];
        Batch.Run(terminal, inputs.Length, (index, own) =>
            records[index] = measure(inputs[index], done => own.Progress("evaluate", done)));

        // Figures that quietly leave records out would look better than they are.
        int failed = records.Count(record => record is null);
        return failed == 0
            ? [.. records.OfType<TResult>()]
            : throw new CommandException($"no score, as {failed} of {inputs.Length} records failed", terminal.Status);
    }

    private ScoredRecord Marked(string file, ParseResult args, Terminal terminal, Action<double> progress)
    {
        Leads leads = _measure.Open(Path.ChangeExtension(file, null), args, terminal);
        IReadOnlyList<Annotation> marks = AnnotationReader.Read(file, leads.Recording.AnnotationRateHz);
        var log = new ResultLog();
        _measure.Measure(leads, args, log, progress);
        return new ScoredRecord(leads.Recording.Name, marks, log.Beats.Select(MarkedBeat.Of));
    }

    private double? MedianQtMs(string path, ParseResult args, Terminal terminal, Action<double> progress)
    {
        Leads leads = _measure.Open(path, args, terminal);
        var statistics = new StatisticsBuilder(_measure.Describe(leads, args).Settings);
        _measure.Measure(leads, args, statistics, progress);
        return statistics.Build().Windows.Qt.Median;
    }
}
