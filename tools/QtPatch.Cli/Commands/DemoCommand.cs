using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Records;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Cli;

internal sealed class DemoCommand : CliCommand
{
    private const int PulsesBeforePress = 3;

    private static readonly TimeSpan Step = TimeSpan.FromSeconds(1);

    private readonly Option<string?> _out;

    public DemoCommand()
        : base("demo", "Wear the virtual patch through a synthetic drug-induced QT prolongation.") =>
        _out = AddOutOption("Write the beats, windows, summary, marks and report here.");

    protected override void Run(ParseResult args, Terminal terminal)
    {
        var run = new RunInfo("demo", ["II"], DrugCourse.DurationSeconds, new EcgSettings { LeadCount = 1 })
        {
            Note = "A synthetic heart on a virtual patch. No person was recorded.",
            AreSamplesFiltered = true,
        };
        string? folder = args.GetValue(_out);
        using var files = new OutputFiles([]);
        terminal.Print(ResultFiles.Collect(run, folder, files, (results, _) => Wear(run.Settings, terminal, results)));
        terminal.Say(folder is null
            ? "For the report and the result files, add --out DIR."
            : $"The report is {Path.Combine(folder, "demo.html")}.");
    }

    private static void Wear(EcgSettings settings, Terminal terminal, IResultListener listener)
    {
        terminal.Print("The real firmware on a virtual board, worn by a synthetic heart. A paired phone receives:");
        terminal.PrintMarkup(DemoDisplay.Heading);
        var board = new VirtualBoard(DrugCourse.Heart(), new PatchOptions { Settings = { Ecg = settings } });
        using var phone = new PairedPhone(board, new DemoDisplay(terminal, listener));
        int pulsesAtPress = 0;
        while (board.Elapsed.TotalSeconds < DrugCourse.DurationSeconds)
        {
            terminal.Interruption.ThrowIfCancellationRequested();
            phone.RunFor(Step);
            if (board.Buzzer.Pulses.Count >= pulsesAtPress + PulsesBeforePress)
            {
                board.Button.Press(TimeSpan.FromSeconds(2));
                phone.RunFor(3 * Step);
                pulsesAtPress = board.Buzzer.Pulses.Count;
            }
        }

        phone.Finish();
    }
}
