using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>A window worth showing: what it measured, and the signal behind that.</summary>
internal sealed record Exhibit(long TimeMs, QtcValue? Qtc, AveragedBeat? Beat, Strip? Strip);

/// <summary>All that a report shows, as <see cref="ReportBuilder"/> gathers it.</summary>
internal sealed class ReportData(ReportInfo info)
{
    /// <summary>Up to here a recording is short, and its single beats are plotted.</summary>
    public const int MostPlottedBeats = 1500;

    public ReportInfo Info => info;

    public long FromMs { get; private set; } = info.Start is null ? 0 : long.MaxValue;

    public long ToMs { get; private set; }

    public long DurationMs => Math.Max(0, ToMs - FromMs);

    public long BeatCount { get; set; }

    public Tally Beats { get; } = new();

    public Tally Windows { get; } = new();

    public WindowValues Values { get; } = new();

    public WindowLog WindowLog { get; } = new();

    public List<(double X, double Y)> FirstBeats { get; } = [];

    public bool IsShort => Beats.MeasuredCount is > 0 and <= MostPlottedBeats;

    public TrendChart Trends { get; } = new(info.Settings);

    public Dictionary<QtStatus, long> TimeMsByStatus { get; } = [];

    public long MeasuredMs => TimeMsByStatus.GetValueOrDefault(QtStatus.Measured);

    public bool IsMostlyMeasured => 2 * MeasuredMs > DurationMs;

    public long IrregularMs { get; private set; }

    public long WideQrsMs { get; private set; }

    public long BigeminyMs { get; private set; }

    /// <summary>The time with a lower bound in place of a QTc.</summary>
    public long BoundMs { get; private set; }

    /// <summary>The time for which the rise over the baseline was at its limit or more.</summary>
    public long RisenMs { get; private set; }

    public QtcLevel MedianLevel
    {
        get
        {
            QtcLevel level = info.Settings.LevelOf(Values.Qtc.WholeMedian is int qtcMs ? new QtcValue(qtcMs) : null);
            return level == QtcLevel.Prolonged || Values.Qtc.Count > Values.Bounds.Count ? level : QtcLevel.Unknown;
        }
    }

    /// <summary>Of the windows and the alerts, since a ventricular rhythm leaves its windows without a rate.</summary>
    public (int LowestBpm, int HighestBpm)? RateRange
    {
        get
        {
            List<int> rates = [.. Alerts.Select(alert => alert.RateBpm).OfType<int>()];
            rates.AddRange(Trends.Rate.IsEmpty ? [] : [Trends.Rate.Min, Trends.Rate.Max]);
            return rates.Count == 0 ? null : (rates.Min(), rates.Max());
        }
    }

    /// <summary>At the end.</summary>
    public int BaselineQtcMs { get; set; } = Measure.Absent;

    public AveragedBeat? BaselineBeat { get; set; }

    /// <summary>The first window that was measured, or the very first while none is.</summary>
    public Exhibit? First { get; set; }

    public Exhibit? Highest { get; set; }

    public List<AlertEpisode> Alerts { get; } = [];

    public Ectopy Ectopy { get; } = new();

    public List<Symptom> Symptoms { get; } = [];

    public List<Dose> Doses { get; } = [];

    public List<Overread> Overreads { get; } = [];

    public List<(long TimeMs, string Text)> Log { get; } = [];

    public StripShelf Strips { get; } = new();

    public List<PlotSection> Sections { get; } = [];

    public void Include(long fromMs, long toMs) => (FromMs, ToMs) = (Math.Min(FromMs, fromMs), Math.Max(ToMs, toMs));

    public double PercentOf(long timeMs) => DurationMs == 0 ? 0 : Math.Min(100, 100.0 * timeMs / DurationMs);

    public void Add(QtWindow window)
    {
        Include(window.StartMs, window.EndMs());
        Windows.Add(window.RrMs, window.QtMs, window.QtcMs);
        Values.Add(window);
        WindowLog.Add(window);
        Trends.Add(window);
        if (window.QtcRiseMs != Measure.Absent)
        {
            BaselineQtcMs = window.QtcMs - window.QtcRiseMs;
        }

        AddTimes(window);
    }

    /// <summary>The baseline beat, unless the baseline has changed since it had this QTc.</summary>
    public AveragedBeat? BaselineBeatIfAt(int qtcMs) =>
        qtcMs != Measure.Absent && (qtcMs == BaselineQtcMs || BaselineQtcMs == Measure.Absent) ? BaselineBeat : null;

    /// <summary>The value that raised a QT alert. Only its window tells whether that was a bound.</summary>
    public QtcValue StartOf(AlertEpisode alert)
    {
        var bound = new QtcValue(alert.QtcMs, IsBound: true);
        bool isBound = WindowLog.Within(alert.StartMs - QtWindow.FullDurationMs, alert.StartMs)
            .Any(window => window.Qtc == bound);
        return isBound ? bound : new QtcValue(alert.QtcMs);
    }

    public QtcValue PeakOf(AlertEpisode alert) =>
        WindowLog.Peak(alert.StartMs, alert.EndMs ?? ToMs)?.Qtc is { } peak && peak.Ms > alert.QtcMs
            ? peak
            : StartOf(alert);

    private void AddTimes(QtWindow window)
    {
        TimeMsByStatus[window.Status] = TimeMsByStatus.GetValueOrDefault(window.Status) + window.DurationMs;
        if (QtcValue.Of(window) is not { } qtc)
        {
            return;
        }

        bool hasRisen = BaselineQtcMs != Measure.Absent && qtc.Ms - BaselineQtcMs >= info.Settings.AlertRiseMs;
        RisenMs += hasRisen ? window.DurationMs : 0;
        if (qtc.IsBound)
        {
            BoundMs += window.DurationMs;
            return;
        }

        IrregularMs += (window.Notes & QtNotes.IrregularRhythm) != 0 ? window.DurationMs : 0;
        WideQrsMs += (window.Notes & QtNotes.WideQrs) != 0 ? window.DurationMs : 0;
        BigeminyMs += (window.Notes & QtNotes.Bigeminy) != 0 ? window.DurationMs : 0;
    }
}
