using System.CommandLine;
using QtPatch.Protocol;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Cli;

internal sealed class BudgetCommand : CliCommand
{
    private const double ShortestSeconds = 2;
    private const double SlowestUnitUs = 5.12;
    private const int Halvings = 7;

    private static readonly BudgetTrial Defaults = new();

    private readonly Argument<string?> _input;
    private readonly Option<double> _seconds;
    private readonly Option<double> _unitUs;
    private readonly Option<double?> _pauseMs;
    private readonly Option<PatchMode> _mode;
    private readonly Option<Processor?> _processor;
    private readonly Option<PhoneUse> _phone;
    private readonly Option<LinkKind> _link;
    private readonly Option<double> _rateBpm;
    private readonly Option<double> _noise;
    private readonly InputOptions _inputOptions;
    private readonly SettingsOptions _settings;
    private readonly FrontEndOption _frontEnd;
    private readonly Option<bool> _json;

    public BudgetCommand()
        : base("budget", "Count what the firmware would cost on an ESP32, and whether it would keep up.")
    {
        _input = this.With(new Argument<string?>("INPUT")
        {
            Description = "A recording. Without one, the patch is worn by the synthetic heart.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _seconds = AddNumber("--seconds", "Play at most this long.", Defaults.Seconds, ShortestSeconds, 86_400);
        _unitUs = AddNumber("--unit-us", "The microseconds that a unit takes.", Defaults.UnitUs, 0.01, 100);
        _pauseMs = this.With(new Option<double?>("--pause-ms")
        {
            Description = "How long a garbage collection stops the loop, every 2 s.",
            HelpName = "N",
        }.Requiring(ms => ms is >= 0 and <= 1000, "must be from 0 to 1000"));
        _mode = this.WithChoice<PatchMode>("--mode", "How the patch saves its battery");
        _processor = this.WithChoice<Processor?>(
            "--board",
            "Whose currents count. With a MAX30003 the default is the S3. Otherwise",
            new() { ["esp32"] = Processor.Esp32, ["esp32s3"] = Processor.Esp32S3 });
        _phone = this.WithChoice<PhoneUse>("--phone", "What a phone streams");
        _link = this.WithChoice<LinkKind>("--link", "How it gets in");
        _rateBpm = AddNumber("--heart-rate", "The synthetic heart's beats a minute.", Defaults.RateBpm, 20, 250);
        _noise = AddNumber("--noise", "The synthetic heart's noise, in µV RMS.", Defaults.NoiseMicrovolts, 0, 10_000);
        _inputOptions = new InputOptions(this);
        _settings = new SettingsOptions(this);
        _frontEnd = new FrontEndOption(this);
        _json = AddJsonOption();
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        BudgetTrial trial = ReadTrial(args, terminal);
        BudgetResult result = MeteredBoard.Run(trial);
        if (!result.HasMeasured)
        {
            throw new CommandException("At that --unit-us the firmware is too slow to start measuring.");
        }

        var summary = new BudgetSummary(trial, result, FindSlowestLossless(trial, terminal));
        if (args.GetValue(_json))
        {
            terminal.PrintJson(summary);
        }
        else
        {
            summary.Lines().ToList().ForEach(terminal.Print);
        }
    }

    /// <summary>Plays the trial again and again, halving the range of speeds each time.</summary>
    private static double? FindSlowestLossless(BudgetTrial trial, Terminal terminal)
    {
        // With a FIFO, the slowest speed that is tried is usually the answer.
        if (trial.FrontEnd != VirtualFrontEnd.Ads1293 && !Loses(trial with { UnitUs = SlowestUnitUs }))
        {
            return SlowestUnitUs;
        }

        (double lossless, double lossy) = (0, SlowestUnitUs);
        for (int step = 0; step < Halvings; step++)
        {
            terminal.Progress("Finding the slowest speed", (double)step / Halvings);
            double unitUs = Math.Round((lossless + lossy) / 2, 2);
            bool loses = Loses(trial with { UnitUs = unitUs });
            (lossless, lossy) = loses ? (lossless, unitUs) : (unitUs, lossy);
        }

        return lossless > 0 ? lossless : null;
    }

    private static bool Loses(BudgetTrial trial) =>
        MeteredBoard.Run(trial) is not { HasMeasured: true, LostSamples: 0 };

    private BudgetTrial ReadTrial(ParseResult args, Terminal terminal)
    {
        string? path = args.GetValue(_input);
        if (path is not null && new[] { _rateBpm, _noise }.Any(option => args.GetResult(option) is { Implicit: false }))
        {
            throw new CommandException("--heart-rate and --noise do not apply to a recording.", ExitStatus.BadUsage);
        }

        Leads? leads = path is null ? null : _inputOptions.OpenLeads(path, args, terminal);
        leads = leads is null ? null : _frontEnd.Narrow(args, leads, _inputOptions.LeadNames(args));
        int leadCount = _frontEnd.LeadCount(args, leads?.Signals.Count ?? Defaults.Settings.LeadCount);
        PatchMode mode = _frontEnd.Check(args, args.GetValue(_mode));
        bool hasSeconds = args.GetResult(_seconds) is { Implicit: false };
        double seconds = hasSeconds ? args.GetValue(_seconds) : BudgetTrial.UsualSecondsOf(mode);
        double available = leads?.Length / leads?.RateHz ?? double.MaxValue;
        if (available < ShortestSeconds)
        {
            throw new CommandException($"{path}: is shorter than the two seconds that a budget needs.");
        }

        return new BudgetTrial
        {
            Path = path,
            ReadOptions = _inputOptions.ReadOptions(args),
            LeadNames = _inputOptions.LeadNames(args),
            RateBpm = args.GetValue(_rateBpm),
            NoiseMicrovolts = args.GetValue(_noise),

            // A mode with a cycle plays a short recording again.
            Seconds = mode == PatchMode.Continuous ? Math.Min(seconds, available) : seconds,
            Mode = mode,
            Processor = args.GetValue(_processor) ?? BudgetTrial.UsualProcessorOf(_frontEnd.Read(args)),
            Settings = _frontEnd.Check(args, _settings.Read(args, leadCount)),
            FrontEnd = _frontEnd.Read(args),
            Phone = args.GetValue(_phone),
            Link = args.GetValue(_link),
            UnitUs = args.GetValue(_unitUs),
            PauseMs = args.GetValue(_pauseMs),
        };
    }

    private Option<double> AddNumber(string name, string description, double usual, double least, double most) =>
        this.With(new Option<double>(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => usual,
        }.Requiring(n => n >= least && n <= most, FormattableString.Invariant($"must be from {least} to {most}")));
}
