using System.CommandLine;
using QtPatch.Records;
using QtPatch.Records.Writing;
using static System.FormattableString;

namespace QtPatch.Cli;

internal sealed class ConvertCommand : CliCommand
{
    private readonly Argument<string> _input;
    private readonly Argument<string> _output;
    private readonly InputOptions _inputOptions;

    public ConvertCommand()
        : base("convert", $"Write a recording as {RecordFormat.Listed(RecordFormat.Writable.Select(f => f.Name))}.")
    {
        _input = this.With(new Argument<string>("INPUT") { Description = $"A recording: {RecordFormat.Names}." });
        _output = this.With(new Argument<string>("OUTPUT") { Description = $"A {Extensions} file." });
        _inputOptions = new InputOptions(this, defaultLeads: "every signal") { Part = new PartOptions(this) };
    }

    private static string Extensions => RecordFormat.Listed(RecordFormat.Writable.Select(format => format.Extension));

    protected override void Run(ParseResult args, Terminal terminal)
    {
        string output = args.GetRequiredValue(_output);
        if (RecordFormat.ToWrite(output) is null)
        {
            throw new CommandException(
                $"{output}: the output's name must end in one of {Extensions}", ExitStatus.BadUsage);
        }

        Recording recording = _inputOptions.Open(args.GetRequiredValue(_input), args, terminal, ignoresLeadOff: true);
        Leads leads = Conversion.Select(recording, _inputOptions.LeadNames(args));
        Conversion.Write(
            leads, output, note => terminal.Say($"{output}: {note}"), done => terminal.Progress(output, done));
        string names = string.Join(", ", leads.Signals.Select(signal => signal.Name));
        terminal.Print(Invariant($"{output}: {recording.DurationSeconds:0.###} s of {names}"));
    }
}
