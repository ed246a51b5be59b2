using System.Text.Json.Serialization;
using QtPatch.Bench;
using QtPatch.CostMeter;
using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;
using QtPatch.Results;
using QtPatch.Simulator;
using static System.FormattableString;

namespace QtPatch.Cli;

/// <summary>
/// Runs the budget with the times that a real board has measured in place of the assumed ones. The names of the
/// properties are keys of the JSON.
/// </summary>
internal sealed class BoardVerdict
{
    // ESP-IDF wakes early by about this much, so a sleep that ends on time has still cost it.
    private const double HiddenWakeMs = 0.5;

    // A long collection costs an ADS1293 a few samples, which the chain gets over.
    private const double LeastMeasuredPercent = 90;
    private const double MostLostShare = 0.02;

    private readonly BringUpLog _log;
    private readonly BudgetTrial _trial;

    public BoardVerdict(BringUpLog log)
    {
        _log = log;
        bool isAds1293 = log.FrontEnd == VirtualFrontEnd.Ads1293;
        double unitUs = log.Microseconds("Loop sample") / (double)Meter.Run(isAds1293, LoopUnits);
        _trial = new BudgetTrial
        {
            Processor = log.Processor,
            FrontEnd = log.FrontEnd,
            Settings = new EcgSettings { LeadCount = isAds1293 ? 2 : 1 },
            UnitUs = Math.Max(0.01, Math.Round(unitUs, 2)),
            PauseMs = log.Microseconds("Collection") / 1000.0,
            FlashWriteMs = log.Microseconds("Flash write") / 1000.0,
            RadioStartMs = log.Microseconds("Radio start") / 1000.0,
        };
        if (log.OptionalMicroseconds("Late wake") is { } lateUs)
        {
            // The call that sleeps is in that time, and has an allowance of its own.
            double callMs = _trial.NanosecondsOf(Allowances.Ports["ISystem.Sleep"]) / 1e6;
            _trial = _trial with { WakeMs = HiddenWakeMs + Math.Max(0, (lateUs / 1000.0) - callMs) };
        }

        Modes = [.. Enum.GetValues<PatchMode>().Where(mode => mode != PatchMode.Saver || !isAds1293).Select(Try)];
    }

    public double LoopMicrosecondsPerUnit => _trial.UnitUs;

    public bool KeepsUp => Modes.All(mode => mode.KeepsUp);

    public IReadOnlyList<ModeResult> Modes { get; }

    public IEnumerable<string> Lines() =>
    [
        Invariant($"Microseconds a unit in the whole loop: {LoopMicrosecondsPerUnit}"),
        .. Compare("Transfer", "ISpiDevice.Transfer"),
        .. Compare("Pin read", "IDataReady.Wait"),
        .. _log.OptionalMicroseconds("Late wake") is null
            ? [Invariant($"The log has no time for a wake, so {_trial.WakeMs} ms is assumed.")]
            : Array.Empty<string>(),
        "",
        "Mode        Keeps up  Samples lost  Windows measured  Mean current  Days on 500 mAh, calculated",
        .. Modes.Select(mode => $"{mode}"),
    ];

    /// <summary>What <see cref="LoopBenchmark"/> costs a sample, with the platform's allowances.</summary>
    private static int LoopUnits(Meter meter, bool isAds1293)
    {
        var clock = new VirtualClock();
        var chip = new Ads1293Model(clock, new SyntheticHeart());
        var radio = new VirtualRadio(new VirtualTime(clock));
        IDataReady? dataReady = isAds1293 ? chip : null;
        var loop = new LoopBenchmark(chip, dataReady, clock, radio, new VirtualBattery(), new VirtualSystem(clock, 1));
        Allowances.ApplyTo(meter);
        return loop.Run(() => (long)meter.Units);
    }

    private string[] Compare(string name, string port) => _log.OptionalMicroseconds(name) is { } us
        ? [Invariant($"{name}: {us / _trial.UnitUs:F0} units, where the budget allows {Allowances.Ports[port]}")]
        : [];

    private ModeResult Try(PatchMode mode)
    {
        BudgetTrial trial = _trial with { Mode = mode, Seconds = BudgetTrial.UsualSecondsOf(mode) };
        BudgetResult result = MeteredBoard.Run(trial);
        var summary = new BudgetSummary(trial, result, slowestUnitUs: null);
        bool keepsUp = result.MeasuredWindowsPercent >= LeastMeasuredPercent
            && result.LostSamples <= MostLostShare * result.Costs.Slices;
        return new ModeResult(
            Labels.Of(mode),
            keepsUp,
            summary.LostSamples,
            summary.MeasuredWindowsPercent,
            result.HasMeasured ? summary.MeanCurrentMa : null,
            result.HasMeasured ? summary.DaysOn500Mah : null);
    }

    internal sealed record ModeResult(
        string Mode,
        bool KeepsUp,
        long LostSamples,
        double? MeasuredWindowsPercent,
        double? MeanCurrentMa,
        [property: JsonPropertyName("days_on_500_mah")] double? Days)
    {
        public override string ToString() =>
            Invariant($"{Mode,-12}{(KeepsUp ? "yes" : "NO"),-8}{LostSamples,14}{MeasuredWindowsPercent,16:F0} %")
            + Invariant($"{MeanCurrentMa,11:F1} mA{Days,8:F2}");
    }
}
