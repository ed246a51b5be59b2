using System.CommandLine;
using System.Text.Json.Serialization;
using QtPatch.Bench;
using QtPatch.CostMeter;
using QtPatch.Ecg;
using static System.FormattableString;

namespace QtPatch.Cli;

/// <summary>Runs here what a board's bring-up or bench program has run, and compares the two.</summary>
internal sealed class BenchCommand : CliCommand
{
    private readonly Argument<string?> _log;
    private readonly Option<double?> _microseconds;
    private readonly Option<bool> _json;

    public BenchCommand()
        : base("bench", "Say from its bring-up log whether a board keeps up, and how long its battery should last.")
    {
        _log = this.With(new Argument<string?>("LOG")
        {
            Description = "What the bring-up program printed. Without it, this prints the digest to expect.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _microseconds = this.With(new Option<double?>("--microseconds")
        {
            Description = "The microseconds a sample that the bench program printed, to work out its speed.",
            HelpName = "N",
        }.Requiring(us => us > 0 && double.IsFinite(us.Value), "must be a number above 0"));
        _json = AddJsonOption();
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        if (args.GetValue(_log) is not { } path)
        {
            Print(MeasureChain(args.GetValue(_microseconds)), args, terminal);
            return;
        }

        if (args.GetValue(_microseconds) is not null)
        {
            throw new CommandException("--microseconds does not apply to a log.", ExitStatus.BadUsage);
        }

        var log = new BringUpLog(path);
        List<string> faults = [.. log.Faults];
        faults.ForEach(fault => terminal.Say($"The board failed its check of the {fault}"));

        Result result = MeasureChain(log.Microseconds("Chain sample"));
        if (log.Text("Digest") != result.Digest)
        {
            throw new CommandException(
                $"The board's digest is {log.Text("Digest")}, not {result.Digest}. Build both from the same source.");
        }

        Print(result with { Faults = faults, Board = new BoardVerdict(log) }, args, terminal);
        if (faults.Count > 0)
        {
            throw new CommandException("Mend the board, and run the bring-up program again.");
        }
    }

    private static Result MeasureChain(double? microseconds) => Meter.Run(microseconds, static (meter, microseconds) =>
    {
        var benchmark = new Benchmark(TEndMethod.Derivative);
        int units = benchmark.Run(() => (long)meter.Units);
        double? speed = microseconds is { } us ? Math.Round(us / units, 2) : null;
        return new Result(units, benchmark.Results.Beats, Invariant($"{benchmark.Results.Value:X8}"), speed);
    });

    private void Print(Result result, ParseResult args, Terminal terminal)
    {
        if (args.GetValue(_json))
        {
            terminal.PrintJson(result);
            return;
        }

        terminal.Print(Invariant($"Units a sample: {result.UnitsPerSample}"));
        terminal.Print(Invariant($"Beats: {result.Beats}"));
        terminal.Print($"Digest: {result.Digest}");
        if (result.Board is { } board)
        {
            terminal.Print(Invariant($"Microseconds a unit in the chain alone: {result.MicrosecondsPerUnit}"));
            board.Lines().ToList().ForEach(terminal.Print);
        }
        else if (result.MicrosecondsPerUnit is { } speed)
        {
            terminal.Print(Invariant($"Microseconds a unit on that board: {speed}"));
            terminal.Print("The chain alone can flatter a board threefold. Its bring-up program times the whole loop.");
        }
    }

    private sealed record Result(int UnitsPerSample, int Beats, string Digest, double? MicrosecondsPerUnit)
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public IReadOnlyList<string>? Faults { get; init; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public BoardVerdict? Board { get; init; }
    }
}
