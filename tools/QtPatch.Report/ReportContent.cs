using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>All that a report shows. Every figure is from the statistics; the rest is signal and words.</summary>
internal sealed record ReportContent(
    ReportInfo Info, Statistics Statistics, Plotted Plotted, Exhibits Exhibits, AlertShelf Alerts)
{
    /// <summary>A figure from less than this share of the time is set in small type.</summary>
    private const int SlightPercent = 25;

    public IReadOnlyList<Finding> Findings { get; } = Results.Findings.Of(Statistics);

    public Period Period => Statistics.Period;

    public Timeline Timeline => Info.Timeline;

    public bool IsSlight(long timeMs) => Period.PercentOf(timeMs) < SlightPercent;

    public string PercentOf(long timeMs) => Wording.Percent(Period.PercentOf(timeMs));
}
