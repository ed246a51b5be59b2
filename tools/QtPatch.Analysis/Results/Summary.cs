using System.Text.Json.Serialization;
using QtPatch.Ecg;

namespace QtPatch.Analysis;

/// <summary>What NAME.summary.json holds. Intervals are medians over the windows, and null if there are none.</summary>
internal sealed record Summary
{
    /// <summary>The version of all result files. Keys and columns may be added within it, but never changed.</summary>
    public int Format { get; } = 1;

    public required string Name { get; init; }

    public required IReadOnlyList<string> Leads { get; init; }

    public required double DurationS { get; init; }

    public required long Beats { get; init; }

    public required long MeasuredBeats { get; init; }

    public required double? HeartRateBpm { get; init; }

    public required double? QrsMs { get; init; }

    public required double? QtMs { get; init; }

    public required double? QtcMs { get; init; }

    public required QtcLevel Level { get; init; }

    public required int? BaselineQtcMs { get; init; }

    public required int? HighestQtcMs { get; init; }

    public required IReadOnlyList<SummaryAlert> Alerts { get; init; }

    /// <summary>The number of beats without a QT, by reason, the commonest first.</summary>
    public required IReadOnlyDictionary<string, long> UnmeasuredBeats { get; init; }

    /// <summary>The time in windows without a QT, by reason, the longest first.</summary>
    public required IReadOnlyDictionary<string, double> UnmeasuredS { get; init; }

    public required string Method { get; init; }

    public required QtcFormula QtcFormula { get; init; }

    public required Sex Sex { get; init; }

    /// <summary>Over the windows that had a lower bound in place of a QTc.</summary>
    public required double? QtcAtLeastMs { get; init; }

    /// <summary>Over the windows with a wide QRS: what the alert for a long QTc is judged on.</summary>
    public required double? QtcLessWideQrsMs { get; init; }

    public required double? PrMs { get; init; }

    public required long PrematureBeats { get; init; }

    /// <summary>Runs of three or more premature beats, at over 100 a minute.</summary>
    public required int ShortRuns { get; init; }

    /// <summary>The time for which every lead was missing or exactly constant.</summary>
    public required double NoSignalS { get; init; }

    public required double? QtcEstimateMs { get; init; }

    public required double? QtcLowMs { get; init; }

    public required double? QtcHighMs { get; init; }

    public required bool MayBeLong { get; init; }
}

/// <param name="EndS">Null if the alert was still active at the end.</param>
/// <param name="QtcMs">Like the rate and the reason, null for an alert that has none.</param>
internal sealed record SummaryAlert(
    Alerts Alert, double StartS, double? EndS, int? QtcMs, int? RateBpm, QtStatus? Reason)
{
    [JsonIgnore]
    public string Detail { get; init; } = "";
}
