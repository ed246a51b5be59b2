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
        : base("convert", "Write a recording as WFDB, EDF+, BDF+, HL7 aECG or CSV.")
    {
        _input = this.With(
            new Argument<string>("INPUT") { Description = "A recording: WFDB, EDF, BDF, aECG, ISHNE or text." });
        _output = this.With(new Argument<string>("OUTPUT") { Description = "A .hea, .edf, .bdf, .xml or .csv file." });
        _inputOptions = new InputOptions(this, defaultLeads: "every signal");
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        string output = args.GetRequiredValue(_output);
        if (!Conversion.Extensions.Contains(Path.GetExtension(output), StringComparer.OrdinalIgnoreCase))
        {
            throw new CommandException(
                $"{output}: the output's name must end in one of {string.Join(", ", Conversion.Extensions)}",
                ExitStatus.BadUsage);
        }

        Recording recording = _inputOptions.Open(args.GetRequiredValue(_input), args, terminal);
        Leads leads = Conversion.Select(recording, _inputOptions.LeadNames(args));
        Conversion.Write(
            leads, output, note => terminal.Say($"{output}: {note}"), done => terminal.Progress(output, done));
        string names = string.Join(", ", leads.Signals.Select(signal => signal.Name));
        terminal.Print(Invariant($"{output}: {recording.DurationSeconds:0.###} s of {names}"));
    }
}
