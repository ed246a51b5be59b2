using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>What the history holds before the period that was added up.</summary>
public sealed record Outside(long DurationMs, IReadOnlyList<AlertEpisode> Alerts, int SymptomCount);

/// <summary>The figures of one period. The terminal, the summary and the report are views of these.</summary>
public sealed class Statistics
{
    internal Statistics(EcgSettings settings, Period period, WindowTotals windows, Ectopy ectopy)
    {
        (Settings, Period, Windows, Ectopy) = (settings, period, windows, ectopy);
        Unwatched = Results.Unwatched.In(period, windows.Log.All);
    }

    public EcgSettings Settings { get; }

    public Period Period { get; }

    public WindowTotals Windows { get; }

    public Ectopy Ectopy { get; }

    public IReadOnlyList<Unwatched> Unwatched { get; }

    public required IReadOnlyDictionary<QtStatus, long> BeatsByStatus { get; init; }

    /// <summary>Those that were active at any time in the period, in order of their start.</summary>
    public required IReadOnlyList<AlertEpisode> Alerts { get; init; }

    public required IReadOnlyList<Symptom> Symptoms { get; init; }

    public required IReadOnlyList<DoseEffect> Doses { get; init; }

    public required IReadOnlyList<Overread> Overreads { get; init; }

    /// <summary>As it was at the end. Every change and every time over the limit for a rise counts from it.</summary>
    public required Baseline? Baseline { get; init; }

    /// <summary>When the settings were last changed.</summary>
    public required long? SettingsChangedMs { get; init; }

    public required double NoSignalSeconds { get; init; }

    public required Outside Outside { get; init; }

    public long BeatCount => BeatsByStatus.Values.Sum();

    public long MeasuredBeatCount => BeatsByStatus.GetValueOrDefault(QtStatus.Measured);

    public long WatchedMs => Windows.Log.All.Where(window => window.IsWatched).Sum(window => window.DurationMs);

    public bool IsMostlyMeasured => 2 * Windows.MeasuredMs > Period.DurationMs;

    /// <summary>The highest bound of any window, or of an alert whose window is missing.</summary>
    public int? HighestBoundMs =>
        Alerts.Select(alert => alert.RaisedAt is { IsBound: true } bound ? bound.Ms : (int?)null)
            .Append(Windows.Bounds.Max).Max();

    /// <summary>The greater of the highest QTc and the highest bound.</summary>
    public QtcValue? Highest => QtcValue.Higher(
        Windows.Qtc.Max is int qtcMs ? new QtcValue(qtcMs) : null,
        HighestBoundMs is int boundMs ? new QtcValue(boundMs, IsBound: true) : null);

    /// <summary>The median QTc less the baseline.</summary>
    public double? ChangeMs => Windows.Qtc.Median - Baseline?.QtcMs;

    /// <summary>Bounds count towards prolonged. If they are half of the windows, nothing milder is said.</summary>
    public QtcLevel Level
    {
        get
        {
            QtcLevel measured = LevelOfMedian(Windows.Qtc);
            if (measured == QtcLevel.Prolonged || LevelOfMedian(Windows.QtcsAndBounds) == QtcLevel.Prolonged)
            {
                return QtcLevel.Prolonged;
            }

            return Windows.Qtc.Count > Windows.Bounds.Count
                ? Settings.LevelWithinRange(measured, Windows.Estimates.MedianMs, Windows.Estimates.HighMs)
                : QtcLevel.Unknown;
        }
    }

    /// <summary>That of the latest QTc, which is not normal while a QT alert is active.</summary>
    public QtcLevel LatestLevel
    {
        get
        {
            QtcReading? latest = Windows.Latest;
            QtcLevel level =
                Settings.LevelWithinRange(Settings.LevelOf(latest?.Qtc), latest?.EstimateMs, latest?.HighMs);
            bool isAlerting = Alerts.Any(alert => alert is { IsAboutQt: true, EndMs: null });
            return level == QtcLevel.Normal && isAlerting ? QtcLevel.Unknown : level;
        }
    }

    /// <summary>Of the windows and the alerts, since a ventricular rhythm leaves its windows without a rate.</summary>
    public (int LowestBpm, int HighestBpm)? RateRange
    {
        get
        {
            int[] rates = [.. Alerts.Select(alert => alert.RateBpm).OfType<int>(), .. Windows.Log.All.RatesBpm()];
            return rates is [] ? null : (rates.Min(), rates.Max());
        }
    }

    /// <summary>The alerts by kind, each kind in the order of its first.</summary>
    public IEnumerable<AlertGroup> AlertGroups =>
        Alerts.GroupBy(alert => alert.Alert).Select(alerts => new AlertGroup([.. alerts], Period));

    /// <summary>The time for which QTc, or a bound on it, was at this value or higher.</summary>
    public long TimeMsFrom(int qtcMs) => Windows.Log.All.TimeMsFrom(qtcMs);

    public DayFigures OfDay(Period day) => new(this, day);

    private QtcLevel LevelOfMedian(Histogram values) =>
        Settings.LevelOf(values.WholeMedian is int qtcMs ? new QtcValue(qtcMs) : null);
}
