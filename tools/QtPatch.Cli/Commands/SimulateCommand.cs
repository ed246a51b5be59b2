using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Firmware;
using QtPatch.Protocol;
using QtPatch.Records;
using QtPatch.Simulator;
using static System.FormattableString;

namespace QtPatch.Cli;

internal sealed class SimulateCommand : CliCommand
{
    private const int MaxHours = 30 * 24;

    private readonly Argument<string?> _input;
    private readonly Option<double> _hours;
    private readonly Option<bool> _faults;
    private readonly Option<Link> _link;
    private readonly Option<PatchMode> _mode;
    private readonly Option<int> _seed;
    private readonly Option<int?> _backlogBytes;
    private readonly Option<bool> _json;
    private readonly InputOptions _inputOptions;
    private readonly FrontEndOption _frontEnd;

    public SimulateCommand()
        : base("simulate", "Run patch and phone over a virtual link, and check that nothing is lost or doubled.")
    {
        _input = this.With(new Argument<string?>("INPUT")
        {
            Description = "A recording, played over and over. The default is a heart that raises every alert.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _hours = this.With(new Option<double>("--hours")
        {
            Description = "How long the patch is worn.",
            HelpName = "H",
            DefaultValueFactory = _ => 1,
        }.Requiring(hours => hours is > 0 and <= MaxHours, $"must be a number above 0, up to {MaxHours}"));
        _faults = this.With(new Option<bool>("--faults")
        {
            Description = "Drop notifications, jam and break the link, change the phone's address, and take it away.",
        });
        _link = this.WithChoice<Link>("--link", "How the phone gets in");
        _mode = this.WithChoice<PatchMode>("--mode", "How the patch saves its battery");
        _seed = this.With(new Option<int>("--seed")
        {
            Description = "Chooses the faults and the synthetic beats.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        });
        _backlogBytes = this.With(new Option<int?>("--backlog-bytes")
        {
            Description = "The patch's memory for what the phone has yet to store. The default holds a day.",
            HelpName = "N",
        }.Requiring(bytes => bytes is >= 1000 and <= 100_000_000, "must be a whole number from 1000 to 100000000"));
        _json = AddJsonOption();
        _inputOptions = new InputOptions(this);
        _frontEnd = new FrontEndOption(this);
    }

    private enum Link
    {
        Passkey,
        Keyed,
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        int seed = args.GetValue(_seed);
        Leads? leads = args.GetValue(_input) is { } path
            ? _frontEnd.Narrow(args, _inputOptions.OpenLeads(path, args, terminal), _inputOptions.LeadNames(args))
            : null;
        using RepeatedLeads? recording = leads is null ? null : new RepeatedLeads(leads);
        ISignalSource source = recording ?? (ISignalSource)LinkTrial.NewHeart(seed);
        var options = new PatchOptions { BacklogBytes = args.GetValue(_backlogBytes) ?? 0 };
        options.Settings.Ecg.LeadCount = _frontEnd.LeadCount(args, source.LeadCount);
        options.Settings.Mode = _frontEnd.Check(args, args.GetValue(_mode));

        TimeSpan duration = TimeSpan.FromHours(args.GetValue(_hours));
        bool isKeyed = args.GetValue(_link) == Link.Keyed;
        var trial = new LinkTrial(
            _frontEnd.Read(args), source, options, duration, args.GetValue(_faults), seed, isKeyed);
        LinkTrialResult result = trial.Run(done => terminal.Progress("simulate", done));
        if (args.GetValue(_json))
        {
            terminal.PrintJson(result);
        }
        else
        {
            Array.ForEach(Describe(result).ReplaceLineEndings("\n").Split('\n'), terminal.Print);
        }

        if (!result.Exact)
        {
            throw new CommandException("What the phone stored differs from what the patch measured.");
        }
    }

    private static string Describe(LinkTrialResult r) => Invariant($"""
                   measured  received  reported lost
        beats    {r.BeatsMeasured,10}{r.BeatsReceived,10}{r.BeatsReportedLost,15}
        windows  {r.WindowsMeasured,10}{r.WindowsReceived,10}{r.WindowsReportedLost,15}
        alerts   {r.AlertsMeasured,10}{r.AlertsReceived,10}{r.AlertsReportedLost,15}
        ECGs     {r.EcgsKept,10}{r.EcgsReceived,10}{r.EcgsReportedLost,15}

        Duplicates: {r.Duplicates}. Out of order: {r.OutOfOrder}. Altered: {r.Altered}.
        Disconnects in {r.Hours} h: {r.Disconnects}.
        Half-made connections: {r.HalfMadeConnections}. Strangers: {r.Strangers}. New addresses: {r.AddressChanges}.
        Radio restarts: {r.RadioRestarts}. Passkeys typed: {r.PasskeysTyped}.
        Notifications: {r.Notifications} sent, {r.NotificationsDropped} dropped, {r.NotificationsRefused} refused.
        Slowest alert to a connected phone: {(r.SlowestAlertS is { } s ? Invariant($"{s:0.00} s") : "there was none")}.
        Lost samples: {r.LostSamples}, of which {r.LostSamplesOutsideFlash} outside the stalls of flash and radio.
        """);
}
