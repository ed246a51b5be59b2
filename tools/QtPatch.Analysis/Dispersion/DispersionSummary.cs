using MathNet.Numerics.Statistics;
using QtPatch.Analysis.Signals;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Analysis.Dispersion;

/// <summary>What `dispersion --json` prints: medians over the windows. NaN is a value that was not measured.</summary>
internal sealed class DispersionSummary(Leads leads, DispersionAnalysis analysis)
{
    /// <summary>The version of this and of the files written beside it.</summary>
    public int Format { get; } = 1;

    public string Name => leads.Recording.Name;

    /// <summary>The median of the trend.</summary>
    public double QtdMs => Median(Trend.PairsMs);

    public string? Reason => !double.IsNaN(QtdMs) ? null
        : !double.IsNaN(RangeMs) ? "no two leads have enough QTs to fit the exercise and recovery curves"
        : $"fewer than two leads have a QT ({CommonestRefusal(analysis.Windows.SelectMany(window => window.Leads))})";

    public double MaxQtdMs => Math.Round(Trend.PairsMs.Measured().Maximum(), 1);

    public double RangeMs => Median(Trend.ClassicalMs);

    public double SdMs => Median(Trend.SdMs);

    public double LimitMs { get; } = DispersionTrend.LimitMs;

    public int Windows => analysis.Windows.Count;

    public int MeasuredWindows => Trend.PairsMs.Measured().Count();

    public int WindowsOverLimit => Trend.PairsMs.Count(ms => ms > LimitMs);

    /// <summary>The middle of the fastest window, if the recording is an exercise test.</summary>
    public double? PeakExerciseS => Trend.Peak is int peak ? analysis.Windows[peak].MiddleS : null;

    public double TComplexityPercent => Median(analysis.Windows.Select(window => window.TComplexityPercent));

    public IEnumerable<string[]> Pairs =>
        Trend.Pairs.Select(pair => new[] { Leads[pair.First].Name, Leads[pair.Second].Name });

    public IReadOnlyList<LeadSummary> Leads { get; } =
    [
        .. leads.Signals.Select(
            (_, i) => LeadSummary.Of(NameOf(leads, i), [.. analysis.Windows.Select(w => w.Leads[i])])),
    ];

    private DispersionTrend Trend => analysis.Trend;

    /// <summary>Leads of one name are told apart by the index that --leads takes.</summary>
    private static string NameOf(Leads leads, int lead) =>
        leads.Signals[lead].Name is var name && leads.Signals.Count(signal => signal.Name == name) > 1
            ? $"{name} #{leads.Indices[lead]}"
            : name;

    private static double Median(IEnumerable<double> values) => Math.Round(values.Measured().Median(), 1);

    private static string CommonestRefusal(IEnumerable<LeadMeasure> measures) => Labels.Of(measures
        .Where(measure => measure.Status != QtStatus.Measured)
        .CountBy(measure => measure.Status)
        .MaxBy(count => count.Value).Key);

    /// <param name="Status">Measured if it ever was, or else the commonest reason why not.</param>
    internal sealed record LeadSummary(
        string Name, double QtMs, int MeasuredWindows, string Status, double St60Uv, double St80Uv)
    {
        public static LeadSummary Of(string name, LeadMeasure[] windows)
        {
            int measured = windows.Count(window => window.Status == QtStatus.Measured);
            return new LeadSummary(
                name,
                Median(windows.Select(window => window.QtMs)),
                measured,
                measured > 0 ? Labels.Of(QtStatus.Measured) : CommonestRefusal(windows),
                Median(windows.Select(window => window.St60Microvolts)),
                Median(windows.Select(window => window.St80Microvolts)));
        }
    }
}
