using System.CommandLine;
using System.Runtime.ExceptionServices;
using QtPatch.Analysis.Fitting;
using QtPatch.Records;

namespace QtPatch.Cli;

internal sealed class FitCommand : CliCommand
{
    // Of the whole work.
    private const double ReadingShare = 0.1;

    private readonly Argument<string> _qtdb;
    private readonly Argument<string> _ludb;
    private readonly Argument<string?> _chapman;
    private readonly Option<int> _seed;
    private readonly Option<string?> _out;

    public FitCommand()
        : base("fit", "Fit the model that finds the T end, and score it on patients that were left out.")
    {
        _qtdb = this.With(new Argument<string>("QTDB_DIR") { Description = "The QT Database, with its .q1c marks." });
        _ludb = this.With(new Argument<string>("LUDB_DIR") { Description = "LUDB, with the marks of every lead." });
        _chapman = this.With(new Argument<string?>("CHAPMAN_DIR")
        {
            Description = "The Chapman-Shaoxing ECGs, with a labels.csv. The firmware's weights were fitted with them.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _seed = this.With(new Option<int>("--seed")
        {
            Description = "Another seed shows how far the scores move by chance.",
            HelpName = "N",
            DefaultValueFactory = _ => ModelFit.ShippedSeed,
        });
        _out = AddOutOption($"Write the firmware's {WeightsSource.FileName} into this folder.");
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        try
        {
            Fit(args, terminal);
        }
        catch (AggregateException failures)
        {
            // The work is done in parallel, which wraps the message that names a bad record.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    private static void Print(ModelFit fit, TrainingData data, Terminal terminal)
    {
        var text = new ScoreText(terminal, asJson: false, withRecords: false);
        terminal.Print($"Each record is measured with weights fitted without its patient, in {ModelFit.Folds} folds.");
        terminal.Print("QT Database, both leads");
        text.Print(fit.ScoreBeats(data.Qtdb));
        terminal.Print("QT Database, first lead");
        text.Print(fit.ScoreBeats(data.Qtdb, leadCount: 1));
        terminal.Print("LUDB, lead II");
        text.Print(fit.ScoreBeats(data.Ludb));

        void PrintWindows(string title, LabelScore score)
        {
            terminal.Print(title);
            Array.ForEach(score.Lines(), line => terminal.Print($"  {line}"));
        }

        PrintWindows("QT Database, both leads, one window of each record", fit.ScoreWindows(data.Qtdb));
        PrintWindows("LUDB, lead II, the window of each record", fit.ScoreWindows(data.Ludb));
        if (data.Chapman.Count > 0)
        {
            PrintWindows("Chapman, leads II and V5", fit.ScoreChapman());
        }
    }

    private void Fit(ParseResult args, Terminal terminal)
    {
        string[] qtdb = MarkFiles.In(args.GetRequiredValue(_qtdb), "q1c");
        string[] ludb = MarkFiles.In(args.GetRequiredValue(_ludb), "ii");
        int begun = 0;
        double shareEach = ReadingShare / (qtdb.Length + ludb.Length);
        void OnRecord() => terminal.Progress("fit", shareEach * Interlocked.Increment(ref begun));

        var data = new TrainingData(qtdb, ludb, args.GetValue(_chapman), OnRecord);
        var fit = new ModelFit(
            data, args.GetValue(_seed), share => terminal.Progress("fit", double.Lerp(ReadingShare, 1, share)));
        Print(fit, data, terminal);
        if (args.GetValue(_out) is { } folder)
        {
            using var files = new OutputFiles([]);
            string source = WeightsSource.Of(fit.Weights, Recipe.Digest());
            files.CreateText(Path.Combine(folder, WeightsSource.FileName)).Write(source);
            files.Commit();
        }
    }
}
