using System.CommandLine;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Records;
using QtPatch.Simulator;
using Command = System.CommandLine.Command;

namespace QtPatch.Cli;

/// <summary>Chooses the virtual patch's chip, and holds the other options to what that chip can do.</summary>
internal sealed class FrontEndOption(Command command)
{
    private readonly Option<VirtualFrontEnd> _option = command.WithChoice<VirtualFrontEnd>(
        "--front-end",
        "The chip",
        new()
        {
            ["ads1293"] = VirtualFrontEnd.Ads1293,
            ["max30003"] = VirtualFrontEnd.Max30003,
            ["max30003-1uf"] = VirtualFrontEnd.Max30003With1Microfarad,
        });

    public VirtualFrontEnd Read(ParseResult args) => args.GetValue(_option);

    public int LeadCount(ParseResult args, int available) => Read(args) == VirtualFrontEnd.Ads1293 ? available : 1;

    /// <summary>A MAX30003 takes the first of the usual leads. More that the user has named are an error.</summary>
    public Leads Narrow(ParseResult args, Leads leads, string[] namedLeads)
    {
        if (LeadCount(args, leads.Signals.Count) == leads.Signals.Count)
        {
            return leads;
        }

        return namedLeads.Length > 1
            ? throw new CommandException("--leads names more than the MAX30003's one lead.", ExitStatus.BadUsage)
            : new Leads(leads.Recording, [leads.Indices[0]]);
    }

    public PatchMode Check(ParseResult args, PatchMode mode) =>
        mode != PatchMode.Saver || Read(args) != VirtualFrontEnd.Ads1293
            ? mode
            : throw new CommandException("--mode saver needs --front-end max30003.", ExitStatus.BadUsage);

    public EcgSettings Check(ParseResult args, EcgSettings settings) =>
        Read(args) == VirtualFrontEnd.Ads1293 || settings.SamplePeriodNs == new EcgSettings().SamplePeriodNs
            ? settings
            : throw new CommandException("--patch-rate must be 200 with a MAX30003.", ExitStatus.BadUsage);
}
