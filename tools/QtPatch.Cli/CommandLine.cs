using System.CommandLine;
using System.CommandLine.Invocation;

namespace QtPatch.Cli;

internal static class CommandLine
{
    public static RootCommand NewRoot() => new(
        "Runs the QtPatch firmware, which warns of a long QT interval, on a virtual board. Not a medical device.")
    {
        new DemoCommand(),
        new AnalyzeCommand(),
        new StudyCommand(),
        new EvaluateCommand(),
        new FitCommand(),
        new VariabilityCommand(),
        new DispersionCommand(),
        new EvaluateDispersionCommand(),
        new BenchCommand(),
        new BudgetCommand(),
        new SimulateCommand(),
        new ServeCommand(),
        new RecordCommand(),
        new VirtualPatchCommand(),
        new LabelCommand(),
        new ConvertCommand(),
        new DataCommand(),
    };

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        try
        {
            ParseResult parsed = NewRoot().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction && args.Length > 0)
            {
                UsageError.Write(parsed, args, error);
                return ExitStatus.BadUsage;
            }

            var invocation =
                new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false };
            if (parsed.CommandResult.Command is RecordCommand)
            {
                invocation.ProcessTerminationTimeout = RecordCommand.TimeToStop;
            }

            int status = await parsed.InvokeAsync(invocation);
            return parsed.Action is ParseErrorAction ? ExitStatus.BadUsage : status;
        }
        catch (Exception failure)
        {
            new Screen(output, error).Say(FailureText.Of(failure));
            return ExitStatus.Failed;
        }
    }
}
