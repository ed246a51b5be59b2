using System.CommandLine;
using System.Runtime.ExceptionServices;
using QtPatch.Analysis.Fitting;
using QtPatch.Records;

namespace QtPatch.Cli;

internal sealed class FitCommand : CliCommand
{
    private readonly Argument<string> _qtdb;
    private readonly Argument<string> _ludb;
    private readonly Argument<string?> _chapman;
    private readonly Option<string?> _out;

    public FitCommand()
        : base("fit", "Fit the weights that choose the T wave, and score them on patients that were left out.")
    {
        _qtdb = this.With(new Argument<string>("QTDB_DIR") { Description = "The QT Database, with its .q1c marks." });
        _ludb = this.With(new Argument<string>("LUDB_DIR") { Description = "LUDB, with the marks of every lead." });
        _chapman = this.With(new Argument<string?>("CHAPMAN_DIR")
        {
            Description = "The Chapman-Shaoxing ECGs, with a labels.csv. The firmware's weights were fitted with them.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _out = AddOutOption("Write the firmware's RankerWeights.cs into this folder.");
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        string[] qtdb = MarkFiles.In(args.GetRequiredValue(_qtdb), "q1c");
        string[] ludb = MarkFiles.In(args.GetRequiredValue(_ludb), "ii");
        string? chapman = args.GetValue(_chapman);
        var fit = new RankerFit(Read(qtdb, ludb, chapman, terminal));
        var text = new ScoreText(terminal, asJson: false, withRecords: false);
        terminal.Print($"QT Database, both leads, {RankerFit.Folds}-fold cross-validation by patient");
        text.Print(fit.ScoreQtdb());
        terminal.Print($"LUDB, lead II, {RankerFit.Folds}-fold cross-validation by patient");
        text.Print(fit.ScoreLudb());
        if (chapman is not null)
        {
            terminal.Print($"Chapman, leads II and V5, {RankerFit.Folds}-fold cross-validation by patient");
            terminal.Print(fit.ScoreChapman().ToString());
        }

        if (args.GetValue(_out) is { } folder)
        {
            using var files = new OutputFiles([]);
            files.CreateText(Path.Combine(folder, "RankerWeights.cs")).Write(WeightsSource.Of(fit.Weights));
            files.Commit();
        }
    }

    private static TrainingData Read(string[] qtdb, string[] ludb, string? chapman, Terminal terminal)
    {
        // Reading is about half of the work.
        int begun = 0;
        double whole = 2.0 * (qtdb.Length + ludb.Length);
        try
        {
            void OnRecord() => terminal.Progress("fit", Interlocked.Increment(ref begun) / whole);
            return new TrainingData(qtdb, ludb, chapman, OnRecord);
        }
        catch (AggregateException failures)
        {
            // Records are read in parallel, which wraps the message that names the bad one.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            throw;
        }
    }
}
