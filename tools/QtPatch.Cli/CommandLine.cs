using System.CommandLine;
using System.CommandLine.Invocation;

namespace QtPatch.Cli;

internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        var root = new RootCommand(
            "Runs the QtPatch firmware, which warns of a long QT interval, on a virtual board. Not a medical device.")
        {
            new DemoCommand(),
            new AnalyzeCommand(),
            new EvaluateCommand(),
            new FitCommand(),
            new VariabilityCommand(),
            new DispersionCommand(),
            new EvaluateDispersionCommand(),
            new BenchCommand(),
            new BudgetCommand(),
            new SimulateCommand(),
            new ServeCommand(),
            new ConvertCommand(),
        };

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction && args.Length > 0)
        {
            Command command = parsed.CommandResult.Command;
            error.WriteLine($"qtpatch: {parsed.Errors[^1].Message}");
            error.WriteLine($"Try 'qtpatch {(command == root ? "" : command.Name + " ")}--help'.");
            return ExitStatus.BadUsage;
        }

        int status = await parsed.InvokeAsync(new InvocationConfiguration { Output = output, Error = error });
        return parsed.Action is ParseErrorAction ? ExitStatus.BadUsage : status;
    }
}
