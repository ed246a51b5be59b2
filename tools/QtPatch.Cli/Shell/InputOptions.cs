using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Reading;

namespace QtPatch.Cli;

/// <summary>The options of every command that reads a recording.</summary>
internal sealed class InputOptions(Command command, string defaultLeads = "the first two, or II and V5 of twelve")
{
    private readonly Option<string?> _leads = command.With(new Option<string?>("--leads")
    {
        Description = $"Leads by name, or by index from 0. The default is {defaultLeads}.",
        HelpName = "NAME,NAME",
    }.Requiring(text => Split(text).Length > 0, "must name a lead"));

    private readonly Option<double?> _rate = command.With(new Option<double?>("--rate")
    {
        Description = "Samples a second, for a file that gives none or a wrong one.",
        HelpName = "HZ",
    }.Requiring(hz => hz > 0 && double.IsFinite(hz.Value), "must be a number above 0"));

    private readonly Option<string?> _unit = command.With(new Option<string?>("--unit")
    {
        Description = "The unit of the values, for a file that gives none or a wrong one.",
        HelpName = "V|mV|uV",
    }.Requiring(unit => unit?.ToLowerInvariant() is "v" or "mv" or "uv" or "µv" or "μv", "must be V, mV or uV"));

    private bool _isRateForSome;

    /// <summary>Null for a command that always takes the whole recording.</summary>
    public PartOptions? Part { get; init; }

    /// <summary>Empty if the option was not given.</summary>
    public string[] LeadNames(ParseResult args) => Split(args.GetValue(_leads));

    public ReadOptions ReadOptions(ParseResult args) =>
        new() { RateHz = args.GetValue(_rate), Unit = args.GetValue(_unit), OverridesRate = !_isRateForSome };

    /// <summary>
    /// If some of a run's inputs give no rate, --rate is meant for those, and the others keep their own.
    /// </summary>
    public void ShareRateAmong(string[] paths, ParseResult args) =>
        _isRateForSome = args.GetValue(_rate) is not null && paths.Length > 1 && paths.Any(InputList.LacksRate);

    /// <summary>Also tells the user what was inferred about the file.</summary>
    public Recording Open(
        string path, ParseResult args, Terminal terminal, bool ignoresLeadOff = false, bool isWhole = false)
    {
        Recording recording = Recording.Open(path, ReadOptions(args) with { IgnoresLeadOff = ignoresLeadOff });
        foreach (string note in recording.Notes)
        {
            terminal.Say($"{recording.Path}: {note}");
        }

        return isWhole || Part is null ? recording : Part.Of(recording, args);
    }

    /// <summary>Opens the leads that a virtual patch is to wear.</summary>
    /// <param name="isWhole">Whether --start and --end are passed over.</param>
    public Leads OpenLeads(string path, ParseResult args, Terminal terminal, bool isWhole = false)
    {
        Leads leads = LeadNames(args) is { Length: <= EcgSettings.MaxLeadCount } names
            ? Open(path, args, terminal, isWhole: isWhole).SelectLeads(names)
            : throw new CommandException("--leads names more than the patch's three leads.", ExitStatus.BadUsage);
        foreach ((Signal signal, double microvolts) in leads.Signals.Zip(LeadsSource.RemovedMicrovolts(leads)))
        {
            if (microvolts != 0)
            {
                terminal.Say($"{path}: taking an offset of {microvolts / 1000:F0} mV off {signal.Name}");
            }
        }

        return leads;
    }

    private static string[] Split(string? names) =>
        names?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
