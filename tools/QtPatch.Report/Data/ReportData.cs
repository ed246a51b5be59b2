using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>A window worth showing: what it measured, and the signal behind that.</summary>
internal sealed record Exhibit(long TimeMs, int QtcMs, AveragedBeat? Beat, Strip? Strip);

/// <summary>All that a report shows, as <see cref="ReportBuilder"/> gathers it.</summary>
internal sealed class ReportData(ReportInfo info)
{
    /// <summary>Up to here a recording is short, and its single beats are plotted.</summary>
    public const int MostPlottedBeats = 1500;

    public ReportInfo Info => info;

    public long FromMs { get; private set; } = info.Start is null ? 0 : long.MaxValue;

    public long ToMs { get; private set; }

    public long DurationMs => Math.Max(0, ToMs - FromMs);

    public Tally Beats { get; } = new();

    public Tally Windows { get; } = new();

    /// <summary>The source of the medians: single beats where there are any.</summary>
    public Tally Typical => Windows.MeasuredCount > 0 ? Windows : Beats;

    public List<(double X, double Y)> FirstBeats { get; } = [];

    public bool IsShort => Beats.MeasuredCount is > 0 and <= MostPlottedBeats;

    public TrendChart Trends { get; } = new(info.Settings);

    public Dictionary<QtStatus, long> TimeMsByStatus { get; } = [];

    public long IrregularMs { get; set; }

    public long WideQrsMs { get; set; }

    public Histogram AdjustedQtc { get; } = new();

    public int BaselineQtcMs { get; set; } = Measure.Absent;

    public AveragedBeat? BaselineBeat { get; set; }

    /// <summary>The first window that was measured, or the very first while none is.</summary>
    public Exhibit? First { get; set; }

    public Exhibit? Highest { get; set; }

    public List<AlertEpisode> Alerts { get; } = [];

    public Ectopy Ectopy { get; } = new();

    public List<Symptom> Symptoms { get; } = [];

    public List<(string Caption, Strip Strip)> Strips { get; } = [];

    public List<PlotSection> Sections { get; } = [];

    public void Include(long fromMs, long toMs) => (FromMs, ToMs) = (Math.Min(FromMs, fromMs), Math.Max(ToMs, toMs));
}
