namespace QtPatch.Results;

/// <summary>The figures of one day. A window or an event belongs to the day on which it starts.</summary>
public sealed class DayFigures
{
    internal DayFigures(Statistics statistics, Period day)
    {
        LoggedWindow[] windows =
            [.. statistics.Windows.Log.Within(day.FromMs, day.ToMs).Where(window => Holds(window.StartMs))];
        AlertEpisode[] alerts = [.. statistics.Alerts.Where(alert => !alert.IsTechnical && Holds(alert.StartMs))];
        int[] rates = [.. windows.RatesBpm(), .. alerts.Select(alert => alert.RateBpm).OfType<int>()];
        MeasuredMs = windows.MeasuredMs();
        MedianQtcMs = windows.MedianQtcMs();
        Highest = alerts.Select(alert => alert.RaisedAt).Aggregate(windows.Peak()?.Qtc, QtcValue.Higher);
        OverLimitMs = windows.TimeMsFrom(statistics.Settings.AlertQtcMs);
        RateRange = rates is [] ? null : (rates.Min(), rates.Max());
        QtAlerts = alerts.Count(alert => alert.IsAboutQt);
        RhythmAlerts = alerts.Length - QtAlerts;
        Doses = statistics.Doses.Count(effect => day.Contains(effect.Dose.TimeMs));
        Symptoms = statistics.Symptoms.Count(symptom => Holds(symptom.TimeMs));

        // What reaches over an edge of the whole period counts on its first or last day.
        bool Holds(long timeMs) =>
            day.Contains(Math.Clamp(timeMs, statistics.Period.FromMs, statistics.Period.ToMs - 1));
    }

    public long MeasuredMs { get; }

    public int? MedianQtcMs { get; }

    public QtcValue? Highest { get; }

    /// <summary>The time at the alert's limit or over it.</summary>
    public long OverLimitMs { get; }

    public (int LowestBpm, int HighestBpm)? RateRange { get; }

    public int QtAlerts { get; }

    public int RhythmAlerts { get; }

    public int Doses { get; }

    public int Symptoms { get; }
}
