using System.Text.Json.Serialization;
using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>
/// The statistics as NAME.summary.json has them. Intervals are medians over the windows, and null if there are none.
/// </summary>
/// <param name="offlineMethod">Names the method that took the firmware's place, if any.</param>
public sealed class Summary(Statistics statistics, string name, IReadOnlyList<string> leads, string? offlineMethod)
{
    /// <summary>The version of all result files. Keys and columns may be added within it, but never changed.</summary>
    public int Format { get; } = 1;

    public string Name => name;

    public IReadOnlyList<string> Leads => leads;

    public double DurationS => statistics.Period.DurationMs / 1000.0;

    public long Beats => statistics.BeatCount;

    public long MeasuredBeats => statistics.MeasuredBeatCount;

    public double? HeartRateBpm => Windows.MedianRateBpm;

    public double? QrsMs => Windows.Qrs.Median;

    public double? QtMs => Windows.Qt.Median;

    public double? QtcMs => Windows.Qtc.Median;

    public QtcLevel Level => statistics.Level;

    public int? BaselineQtcMs => statistics.Baseline?.QtcMs;

    public int? HighestQtcMs => Windows.Qtc.Max;

    public IReadOnlyList<SummaryAlert> Alerts => [.. statistics.Alerts.Select(Describe)];

    /// <summary>The number of beats without a QT, by reason, the commonest first.</summary>
    public IReadOnlyDictionary<string, long> UnmeasuredBeats => Reasons(statistics.BeatsByStatus).ToDictionary();

    /// <summary>The time in windows without a QT, by reason, the longest first.</summary>
    public IReadOnlyDictionary<string, double> UnmeasuredS =>
        Reasons(Windows.MsByStatus).ToDictionary(reason => reason.Label, reason => reason.Amount / 1000.0);

    public string Method => offlineMethod ?? Labels.Of(statistics.Settings.TEndMethod);

    public QtcFormula QtcFormula => statistics.Settings.QtcFormula;

    public Sex Sex => statistics.Settings.Sex;

    /// <summary>Over the windows that had a lower bound in place of a QTc.</summary>
    public double? QtcAtLeastMs => Windows.Bounds.Median;

    /// <summary>Over the windows with a wide QRS: what the alert for a long QTc is judged on.</summary>
    public double? QtcLessWideQrsMs => Windows.QtcLessWideQrs.Median;

    public double? PrMs => Windows.Pr.Median;

    public long PrematureBeats => statistics.Ectopy.PrematureBeats;

    /// <summary>Runs of three or more premature beats, at over 100 a minute.</summary>
    public int ShortRuns => statistics.Ectopy.Runs.Count;

    /// <summary>The time for which every lead was missing or exactly constant.</summary>
    public double NoSignalS => Math.Round(statistics.NoSignalSeconds, 1);

    public double? QtcEstimateMs => Windows.Estimates.MedianMs;

    public double? QtcLowMs => Windows.Estimates.LowMs;

    public double? QtcHighMs => Windows.Estimates.HighMs;

    public bool MayBeLong =>
        Windows.Estimates.MayBeLong || statistics.Alerts.Any(alert => alert.Alert == Ecg.Alerts.MayBeLong);

    /// <summary>Whether any window had pacing spikes.</summary>
    public bool Paced => Windows.PacedMs > 0;

    public int? HighestQtcAtLeastMs => statistics.HighestBoundMs;

    public double? QtcChangeMs => statistics.ChangeMs;

    public double? QtcChangePercent =>
        100 * QtcChangeMs / BaselineQtcMs is double percent ? Math.Round(percent, 1) : null;

    public BaselineSource? BaselineSource => statistics.Baseline?.Source;

    /// <summary>The file that was analysed.</summary>
    public string? Input { get; init; }

    public string? Subject { get; init; }

    /// <summary>The clock time from which all times count, if the recording has one.</summary>
    public string? Start { get; init; }

    /// <summary>Names the recording that gave the baseline, if one did.</summary>
    public string? BaselineRecording => statistics.Baseline?.RecordingName;

    /// <summary>Whether it is by one of the papers' methods, which judge neither noise nor ectopy.</summary>
    [JsonIgnore]
    public bool IsOffline => offlineMethod is not null;

    /// <summary>From where its times count; by default, the start of the period.</summary>
    [JsonIgnore]
    public long OriginMs { get; init; } = statistics.Period.FromMs;

    /// <summary>The figures behind it, for the views that say more.</summary>
    [JsonIgnore]
    public Statistics Statistics => statistics;

    private WindowTotals Windows => statistics.Windows;

    private static IEnumerable<(string Label, long Amount)> Reasons(IReadOnlyDictionary<QtStatus, long> amounts) =>
        amounts.Where(pair => pair.Key != QtStatus.Measured)
            .OrderByDescending(pair => pair.Value)
            .Select(pair => (Labels.Of(pair.Key), pair.Value));

    private SummaryAlert Describe(AlertEpisode alert) => new(
        Labels.Of(alert.Alert),
        (alert.StartMs - OriginMs) / 1000.0,
        (alert.EndMs - OriginMs) / 1000.0,
        alert.RaisedAt?.Ms,
        alert.RateBpm,
        alert.Reason,
        alert.RaisedAt?.IsBound,
        alert.LengthMs / 1000.0);
}

/// <summary>What does not belong to the alert is null.</summary>
/// <param name="EndS">Null if the alert was still active at the end.</param>
/// <param name="LengthS">How long the pause (R to R) or the run itself lasted.</param>
public sealed record SummaryAlert(
    string Alert, double StartS, double? EndS, int? QtcMs, int? RateBpm, QtStatus? Reason, bool? QtcIsBound,
    double? LengthS);
