using System.Globalization;
using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The words for results, the same in the app and the report.</summary>
public static class Wording
{
    public static string Of(QtcLevel level) => level switch
    {
        QtcLevel.Normal => "Normal",
        QtcLevel.Borderline => "Borderline",
        QtcLevel.Prolonged => "Prolonged",
        _ => "Not measured",
    };

    public static string Of(Alerts alert) => alert switch
    {
        Alerts.LongQtc => "QTc is long",
        Alerts.QtcRise => "QTc has risen",
        Alerts.VentricularRhythm => "Fast, wide rhythm",
        Alerts.Pause => "Pause in the heartbeat",
        Alerts.SlowRate => "Slow heart rate",
        Alerts.NotMeasuring => "QT is not being measured",
        Alerts.LowBattery => "Battery is low",
        _ => $"Alert {(int)alert}",
    };

    /// <summary>The figure or the reason that goes with an alert; empty if it has none.</summary>
    public static string DetailOf(AlertChange change) => change switch
    {
        { QtcMs: not Measure.Absent } => $"{change.QtcMs} ms",
        { RateBpm: not Measure.Absent } => $"about {change.RateBpm} bpm",
        { BatteryPercent: not Measure.Absent } => $"{change.BatteryPercent} %",
        { Reason: not QtStatus.Measured } => $"mainly: {Of(change.Reason)}",
        _ => "",
    };

    public static string Of(Alerts alert, string detail) => detail == "" ? Of(alert) : $"{Of(alert)} ({detail})";

    public static string Of(QtStatus status) => status switch
    {
        QtStatus.Measured => "Measured",
        QtStatus.Starting => "Starting up",
        QtStatus.LeadsOff => "Electrodes off",
        QtStatus.OverRange => "Signal out of range",
        QtStatus.Noisy => "Noise",
        QtStatus.TooFewBeats => "Too few like beats",
        QtStatus.IrregularRhythm => "Irregular rhythm",
        QtStatus.RateTooHigh => "Heart rate too high",
        QtStatus.SmallQrs => "QRS too small",
        QtStatus.FlatT => "Flat T wave",
        QtStatus.TFusedWithP => "T wave runs into P",
        QtStatus.SamplesLost => "Samples lost",
        QtStatus.Ectopic => "Ectopic beats",
        QtStatus.BeforePremature => "Premature beats",
        QtStatus.OutOfRange => "QT outside 200 to 900 ms",
        QtStatus.VentricularRhythm => "Fast, wide rhythm",
        QtStatus.Pause => "Pause in the heartbeat",
        QtStatus.TEndInDoubt => "End of the T wave in doubt",
        QtStatus.SignalEnded => "End of the signal",
        QtStatus.NoEcg => "Not an ECG",
        QtStatus.ChangingT => "T wave changes from beat to beat",
        _ => $"Reason {(int)status}",
    };

    public static string Of(TEndMethod method) => method switch
    {
        TEndMethod.SlopeIntercept => "Slope intercept",
        TEndMethod.LeastSquares => "Least squares",
        TEndMethod.CurveLength => "Curve length",
        _ => method.ToString(),
    };

    public static string Of(Mains mains) => mains switch
    {
        Mains.Hz50 => "50 Hz",
        Mains.Hz60 => "60 Hz",
        _ => "50 and 60 Hz",
    };

    public static string Of(Sex sex) => sex == Sex.Unknown ? "Not given (men's limits)" : sex.ToString();

    public static string WithSign(int value) => value.ToString("+0;−0;0", CultureInfo.InvariantCulture);

    public static string Range(int lowest, int highest) => lowest == highest ? $"{lowest}" : $"{lowest} to {highest}";

    public static string Percent(double percent) => percent.ToString("0.0", CultureInfo.InvariantCulture) + " %";

    public static string PeakAfter(Dose dose, LoggedWindow peak) =>
        $"{peak.Qtc} after {Duration(Math.Max(1, (peak.EndMs - dose.TimeMs) / 60_000) * 60_000)}";

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>In its two largest units.</summary>
    public static string Duration(long durationMs)
    {
        var time = TimeSpan.FromSeconds((durationMs + 500) / 1000);
        return time switch
        {
            { Days: > 0 } => Join(time.Days, "d", time.Hours, "h"),
            { Hours: > 0 } => Join(time.Hours, "h", time.Minutes, "min"),
            { Minutes: > 0 } => Join(time.Minutes, "min", time.Seconds, "s"),
            _ => $"{time.Seconds} s",
        };

        static string Join(int large, string largeUnit, int small, string smallUnit) =>
            small == 0 ? $"{large} {largeUnit}" : $"{large} {largeUnit} {small} {smallUnit}";
    }
}
