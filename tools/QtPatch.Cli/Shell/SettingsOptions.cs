using System.CommandLine;
using QtPatch.Ecg;
using QtPatch.Protocol;
using Command = System.CommandLine.Command;

namespace QtPatch.Cli;

/// <summary>The options of every command that sets up the virtual patch's signal chain.</summary>
internal sealed class SettingsOptions(Command command)
{
    public static readonly double HighestCornerHz = SettingRules.Max(SettingKey.HighPassMillihertz) / 1000.0;

    private static readonly EcgSettings Defaults = new();

    private readonly Option<TEndMethod> _tEnd = command.WithChoice<TEndMethod>("--t-end", "How the T end is placed");
    private readonly Option<QtcFormula> _qtc = command.WithChoice<QtcFormula>("--qtc", "The QTc formula");
    private readonly Option<Sex> _sex = command.WithChoice<Sex>("--sex", "Selects the QTc limits");

    private readonly Option<Mains> _mains = command.WithChoice<Mains>(
        "--mains", "The hum to reject", new() { ["both"] = Mains.Both, ["50"] = Mains.Hz50, ["60"] = Mains.Hz60 });

    private readonly Option<int?> _periodNs = command.WithChoice<int?>("--patch-rate", "The ADS1293's rate in Hz", new()
    {
        ["200"] = 5_000_000,
        ["267"] = 3_750_000,
        ["320"] = 3_125_000,
        ["356"] = 2_812_500,
        ["400"] = 2_500_000,
        ["427"] = 2_343_750,
        ["533"] = 1_875_000,
    });

    private readonly Option<int> _alertQtc = command.With(
        Milliseconds("--alert-qtc", "Alert at this QTc.", SettingKey.AlertQtcMs, Defaults.AlertQtcMs));

    private readonly Option<int> _alertRise = command.With(Milliseconds(
        "--alert-rise", "Alert at this rise of QTc over the baseline.", SettingKey.AlertRiseMs, Defaults.AlertRiseMs));

    private readonly Option<bool> _plainQtc = command.With(new Option<bool>("--alert-plain-qtc")
    {
        Description = "Judge the alert on the plain QTc, without taking off the excess of a wide QRS.",
    });

    private readonly Option<double?> _highPassHz = command.With(new Option<double?>("--high-pass")
    {
        Description = "Undo a first-order high-pass with this corner. The default is what the file states.",
        HelpName = "HZ",
    }.Requiring(hz => hz >= 0 && hz <= HighestCornerHz, $"must be from 0 to {HighestCornerHz}"));

    /// <param name="statedHighPassHz">The corner that the recording names, if any.</param>
    public EcgSettings Read(ParseResult args, int leadCount, double? statedHighPassHz = null) => new()
    {
        HighPassMillihertz =
            (int)Math.Round(1000 * Math.Min(args.GetValue(_highPassHz) ?? statedHighPassHz ?? 0, HighestCornerHz)),
        AlertsOnPlainQtc = args.GetValue(_plainQtc),
        LeadCount = leadCount,
        SamplePeriodNs = args.GetValue(_periodNs) ?? Defaults.SamplePeriodNs,
        TEndMethod = args.GetValue(_tEnd),
        QtcFormula = args.GetValue(_qtc),
        Sex = args.GetValue(_sex),
        Mains = args.GetValue(_mains),
        AlertQtcMs = args.GetValue(_alertQtc),
        AlertRiseMs = args.GetValue(_alertRise),
    };

    /// <summary>It takes what a patch takes, and that includes the rule that a limit exceeds the hysteresis.</summary>
    private static Option<int> Milliseconds(string name, string description, SettingKey key, int usual)
    {
        int least = Math.Max(SettingRules.Min(key), Defaults.AlertHysteresisMs + 1);
        int most = SettingRules.Max(key);
        return new Option<int>(name) { Description = description, HelpName = "MS", DefaultValueFactory = _ => usual }
            .Requiring(ms => ms >= least && ms <= most, $"must be a whole number from {least} to {most}");
    }
}
