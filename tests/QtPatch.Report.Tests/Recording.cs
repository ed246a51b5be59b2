using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report.Tests;

/// <summary>Feeds a report with results whose values the test chooses. The rate is 60 bpm, so QT equals QTc.</summary>
internal sealed class Recording(ReportInfo info)
{
    private int _baselineMs = Measure.Absent;

    public Recording(string name = "test")
        : this(new ReportInfo(name, new EcgSettings(), ["II", "V5"]) { HistoryStartMs = 0 })
    {
    }

    public ReportBuilder Report { get; } = new(info);

    public long NowMs { get; set; }

    public int RrMs { get; set; } = 1000;

    /// <summary>Changes each window before it is added.</summary>
    public Action<QtWindow> Edit { get; set; } = _ => { };

    public Recording Windows(int count, int qtcMs, int baselineMs = Measure.Absent, AveragedBeat average = null)
    {
        _baselineMs = baselineMs;
        for (int index = 0; index < count; index++)
        {
            QtWindow window = NextWindow(QtStatus.Measured);
            window.QtMs = window.QtcMs = qtcMs;
            window.QtcRiseMs = baselineMs == Measure.Absent ? Measure.Absent : qtcMs - baselineMs;
            Edit(window);
            Report.AddWindow(window, average);
        }

        return this;
    }

    public Recording Bounds(int count, int atLeastMs)
    {
        for (int index = 0; index < count; index++)
        {
            QtWindow window = NextWindow(QtStatus.TFusedWithP);
            window.QtcAtLeastMs = atLeastMs;
            Edit(window);
            Report.AddWindow(window);
        }

        return this;
    }

    public Recording Symptom(string text, bool isSerious = false)
    {
        Report.AddSymptom(new Symptom(NowMs, text, isSerious));
        return this;
    }

    public Recording Refused(int count, QtStatus status)
    {
        for (int index = 0; index < count; index++)
        {
            Report.AddWindow(NextWindow(status));
        }

        return this;
    }

    /// <summary>The samples of the next window.</summary>
    public Recording Signal(Func<long, int> microvoltsAt, int periodMs = 5)
    {
        for (long timeMs = NowMs; timeMs < NowMs + QtWindow.FullDurationMs; timeMs += periodMs)
        {
            Report.AddSample(timeMs, [.. info.LeadNames.Select(_ => microvoltsAt(timeMs))]);
        }

        return this;
    }

    public Recording Alert(bool started, int qtcMs = 510, Alerts alert = Alerts.LongQtc, AlertEvidence kept = null)
    {
        var change = new AlertChange { TimeMs = NowMs, Alert = alert, Started = started, BaselineQtcMs = _baselineMs };
        change.QtcMs = (alert & AlertGroups.Qt) != 0 ? qtcMs : Measure.Absent;
        Report.AddAlert(change, kept);
        return this;
    }

    /// <summary>A pause or a run that begins now. Its alert starts 4 s in, and ends 8 s after it.</summary>
    public Recording Event(Alerts alert, int lengthMs, int rateBpm = Measure.Absent)
    {
        var change = new AlertChange { Alert = alert, QtcMs = Measure.Absent, RateBpm = rateBpm };
        (change.TimeMs, change.Started, change.LengthMs) = (NowMs + 4000, true, 4000);
        Report.AddAlert(change);
        (change.TimeMs, change.Started, change.LengthMs) = (NowMs + lengthMs + 8000, false, lengthMs);
        Report.AddAlert(change);
        return this;
    }

    /// <summary>Windows at 400 ms, each after its samples.</summary>
    public Recording Traced(int windows)
    {
        for (int index = 0; index < windows; index++)
        {
            Signal(Sawtooth).Windows(1, 400);
        }

        return this;
    }

    public static int Sawtooth(long timeMs) => (int)(timeMs % 700);

    public AveragedBeat Average(int qtMs)
    {
        var beat = new AveragedBeat(info.LeadNames.Count)
        {
            Length = AveragedBeat.Capacity,
            LeadMask = (1 << info.LeadNames.Count) - 1,
            OnsetMs = 260,
            QtMs = qtMs,
        };
        var random = new Random(qtMs);
        foreach (short[] lead in beat.Microvolts)
        {
            random.GetItems<short>([-300, 0, 200, 900], lead);
        }

        return beat;
    }

    public string Html()
    {
        using var writer = new StringWriter();
        Report.Write(writer);
        return writer.ToString();
    }

    public ReportPage Page() => new(Html());

    public IReadOnlyList<Finding> Findings() => Results.Findings.Of(Report.Summarize().Statistics);

    private QtWindow NextWindow(QtStatus status)
    {
        var window = new QtWindow { StartMs = NowMs, DurationMs = 15_000, Status = status, RrMs = RrMs };
        NowMs += window.DurationMs;
        return window;
    }
}
