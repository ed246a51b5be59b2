using System.CommandLine;
using QtPatch.Bench;
using QtPatch.CostMeter;
using QtPatch.Ecg;
using static System.FormattableString;

namespace QtPatch.Cli;

/// <summary>Runs the boards' bench program here, to give what a board's own run is compared with.</summary>
internal sealed class BenchCommand : CliCommand
{
    private readonly Option<double?> _microseconds;
    private readonly Option<bool> _json;

    public BenchCommand()
        : base("bench", "Print the digest that the bench program must give on a board, and what it costs.")
    {
        _microseconds = this.With(new Option<double?>("--microseconds")
        {
            Description = "The microseconds a sample that the board printed, to work out its speed.",
            HelpName = "N",
        }.Requiring(us => us > 0 && double.IsFinite(us.Value), "must be a number above 0"));
        _json = AddJsonOption();
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        Result result = Meter.Run(args.GetValue(_microseconds), Measure);
        if (args.GetValue(_json))
        {
            terminal.PrintJson(result);
            return;
        }

        terminal.Print(Invariant($"Units a sample: {result.UnitsPerSample}"));
        terminal.Print(Invariant($"Beats: {result.Beats}"));
        terminal.Print($"Digest: {result.Digest}");
        if (result.MicrosecondsPerUnit is { } speed)
        {
            terminal.Print(Invariant($"Microseconds a unit on that board: {speed}"));
            terminal.Print(Invariant($"To see whether it keeps up, run: qtpatch budget --unit-us {speed}"));
        }
    }

    private static Result Measure(Meter meter, double? microseconds)
    {
        var benchmark = new Benchmark(TEndMethod.Derivative);
        int units = benchmark.Run(() => (long)meter.Units);
        double? speed = microseconds is { } us ? Math.Round(us / units, 2) : null;
        return new Result(units, benchmark.Results.Beats, Invariant($"{benchmark.Results.Value:X8}"), speed);
    }

    private sealed record Result(int UnitsPerSample, int Beats, string Digest, double? MicrosecondsPerUnit);
}
