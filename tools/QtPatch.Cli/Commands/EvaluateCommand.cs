using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Records;

namespace QtPatch.Cli;

internal sealed class EvaluateCommand : CliCommand
{
    private readonly Argument<string> _database;
    private readonly Option<string> _annotator;
    private readonly Option<Scoring> _scoring;
    private readonly Option<double> _skip;
    private readonly Option<bool> _perRecord;
    private readonly Option<bool> _json;
    private readonly MeasureOptions _measure;

    public EvaluateCommand()
        : base("evaluate", "Score the firmware against the marks of a WFDB database.")
    {
        _database = this.With(new Argument<string>("DATABASE_DIR") { Description = "A folder of records and marks." });
        _annotator = this.With(new Option<string>("--annotator")
        {
            Description = "The extension of the annotation files, such as q1c, ii or atr.",
            HelpName = "EXT",
            Required = true,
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
    }

    private enum Scoring
    {
        Auto,
        Qt,
        Qrs,
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        ScoredRecord[] records = MeasureAll(args, terminal);
        bool scoresQt = args.GetValue(_scoring) == Scoring.Auto
            ? records.Any(record => record.Experts.Any(beat => beat.QtMs is not null))
            : args.GetValue(_scoring) == Scoring.Qt;
        var text = new ScoreText(terminal, args.GetValue(_json), args.GetValue(_perRecord));
        if (scoresQt)
        {
            text.Print(new QtScore(records));
        }
        else
        {
            text.Print(new QrsScore(records, args.GetValue(_skip)));
        }
    }

    private ScoredRecord[] MeasureAll(ParseResult args, Terminal terminal)
    {
        string[] files = MarkFiles.In(args.GetRequiredValue(_database), args.GetRequiredValue(_annotator));
        var records = new ScoredRecord?[files.Length];
        int done = 0;
        Parallel.For(0, files.Length, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
            terminal.Attempt(() =>
            {
                Leads leads = _measure.Open(Path.ChangeExtension(files[i], null), args, terminal);
                IReadOnlyList<Annotation> marks = AnnotationReader.Read(files[i], leads.Recording.AnnotationRateHz);
                var log = new ResultLog();
                _measure.Measure(leads, args, log, _ => terminal.Progress("evaluate", (double)done / files.Length));
                records[i] = new ScoredRecord(leads.Recording.Name, marks, log.Beats.Select(MarkedBeat.Of));
                Interlocked.Increment(ref done);
            }));

        // Figures that quietly leave records out would look better than they are.
        int failed = records.Count(record => record is null);
        return failed == 0
            ? [.. records.OfType<ScoredRecord>()]
            : throw new CommandException($"no score, as {failed} of {files.Length} records failed", terminal.Status);
    }
}
