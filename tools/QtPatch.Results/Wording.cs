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
        Alerts.MayBeLong => "QTc may be long",
        Alerts.WideRhythm => "Run of wide beats",
        Alerts.PatchFault => "The patch has a fault",
        _ => $"Alert {(int)alert}",
    };

    /// <summary>The figure or the reason that goes with an alert; empty if it has none.</summary>
    public static string DetailOf(AlertChange change) => change switch
    {
        { QtcMs: not Measure.Absent } => $"{change.QtcMs} ms",
        { RateBpm: not Measure.Absent } => $"about {change.RateBpm} bpm",
        { BatteryPercent: not Measure.Absent } => $"{change.BatteryPercent} %",
        { Fault: FaultCause.Restarts } => "it keeps restarting",
        { Fault: FaultCause.Flash } => "it cannot write its memory",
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
        QtStatus.NoBaseline => "No baseline could be learnt",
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

    /// <summary>Rounded down, so that only the whole is 100 %, but never down to nothing.</summary>
    public static string Percent(double percent) => percent switch
    {
        > 0 and < 0.1 => "under 0.1 %",
        < 10 => (Math.Floor(10 * percent) / 10).ToString("0.# '%'", CultureInfo.InvariantCulture),
        _ => $"{(int)percent} %",
    };

    /// <summary>A pause or a run: to a tenth of a second, unless it is long.</summary>
    public static string Length(long lengthMs) =>
        lengthMs < 60_000 ? (lengthMs / 1000.0).ToString("0.0 's'", CultureInfo.InvariantCulture) : Duration(lengthMs);

    /// <summary>A median in whole units. A half is rounded up, so that a QT is never shown shorter.</summary>
    public static int Whole(double median) => (int)Math.Floor(median + 0.5);

    /// <summary>An estimate's 90 % range, either edge of which may be open.</summary>
    public static string QtcRange(double? lowMs, double? highMs) => (lowMs, highMs) switch
    {
        (double low, double high) => $"{Whole(low)} to {Whole(high)} ms",
        (double low, null) => $"{Whole(low)} ms or more",
        (null, double high) => $"up to {Whole(high)} ms",
        _ => "open",
    };

    /// <summary>In ms and in percent. From a bound, the change is a bound too.</summary>
    public static string Change(QtcValue qtc, Baseline baseline)
    {
        int changeMs = qtc.Ms - baseline.QtcMs;
        string change = $"{WithSign(changeMs)} ms ({WithSign(baseline.PercentOf(changeMs))} %)";
        return qtc.IsBound ? $"at least {change}" : change;
    }

    public static string SourceOf(Baseline baseline) => baseline.Source switch
    {
        BaselineSource.Learnt => "learnt from this recording",
        BaselineSource.Given => "as given",
        BaselineSource.Recording => $"measured in {baseline.RecordingName}",
        _ => "as the patch had it",
    };

    public static string PeakAfter(Dose dose, LoggedWindow peak) =>
        $"{peak.Qtc} after {Duration(Math.Max(1, (peak.EndMs - dose.TimeMs) / 60_000) * 60_000)}";

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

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
