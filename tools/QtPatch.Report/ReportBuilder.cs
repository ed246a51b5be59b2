using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>
/// Takes a recording's results as they stream by, each kind in order of time, and gives its summary and one
/// self-contained HTML page. It copies what it keeps. Only its events and a few numbers for each window grow with the
/// recording.
/// </summary>
public sealed class ReportBuilder
{
    private readonly ReportInfo _info;
    private readonly StatisticsBuilder _statistics;
    private readonly StripRecorder _recorder;
    private readonly Plotted _plotted;
    private readonly Exhibits _exhibits;
    private readonly AlertShelf _alerts;
    private readonly List<(long TimeMs, string Text)> _log = [];
    private readonly List<PlotSection> _sections = [];

    public ReportBuilder(ReportInfo info)
    {
        _info = info;
        _statistics = info.NewStatistics();
        _recorder = new StripRecorder([.. info.LeadNames]);
        _plotted = new Plotted(info.Settings);
        _exhibits = new Exhibits(_recorder, info.LeadNames.Count);
        _alerts = new AlertShelf(_recorder, info.Settings);
    }

    public void AddSample(long timeMs, ReadOnlySpan<int> microvolts) => _recorder.AddSample(timeMs, microvolts);

    public void AddBeat(Beat beat)
    {
        CountBeat(beat);
        _recorder.AddBeat(beat.TimeMs, beat);
        if (_statistics.Counts(beat.TimeMs))
        {
            _plotted.Add(beat);
        }
    }

    /// <summary>
    /// In place of <see cref="AddBeat"/>: it counts in every figure, but is not drawn, which is quicker.
    /// </summary>
    public void CountBeat(Beat beat)
    {
        _statistics.OnBeat(beat);
        _alerts.AddBeat(beat.TimeMs);
    }

    public void AddWindow(QtWindow window, AveragedBeat? average = null)
    {
        _statistics.OnWindow(window);
        _alerts.Collect();
        if (_statistics.Counts(window.StartMs))
        {
            _plotted.Add(window);
            _exhibits.Add(window, average);
        }
    }

    /// <param name="evidence">By default it is taken from the last window and the samples around the change.</param>
    public void AddAlert(AlertChange change, AlertEvidence? evidence = null)
    {
        _statistics.OnAlert(change);
        if ((change.Alert & AlertGroups.Technical) == 0 && (!change.Started || _statistics.Counts(change.TimeMs)))
        {
            _alerts.Add(change, evidence, _exhibits.LatestAverage);
        }
    }

    /// <param name="ecg">Of any length. By default it is taken from the last samples.</param>
    public void AddSymptom(Symptom symptom, Strip? ecg = null)
    {
        _statistics.Add(symptom);
        long fromMs = symptom.TimeMs - Strip.PrintedDurationMs;

        // A strip that the phone took after the mark cannot be cut at it, and is shown as it is.
        Strip? strip = ecg is { DurationMs: <= Strip.PrintedDurationMs } ? ecg : ecg?.Cut(fromMs);
        if ((strip ?? _recorder.Cut(fromMs)) is { } shown)
        {
            _exhibits.OfSymptoms.Add((symptom, shown));
        }
    }

    public void AddRoutineStrip(Strip? strip)
    {
        if (strip is not null && _statistics.Counts(strip.StartMs))
        {
            _exhibits.Routine.Add(strip);
        }
    }

    public void AddDose(Dose dose) => _statistics.Add(dose);

    public void AddOverread(Overread overread) => _statistics.Add(overread);

    /// <summary>A change of settings or baseline, a restart, or a time for which the phone heard nothing.</summary>
    public void AddToLog(long timeMs, string text)
    {
        if (_statistics.Counts(timeMs))
        {
            _log.Add((timeMs, text));
        }
    }

    public void AddNoSignal(double seconds) => _statistics.OnNoSignal(seconds);

    /// <summary>The baseline at the end.</summary>
    /// <param name="qtcMs">By default, that from which the last rise was counted.</param>
    public void SetBaseline(AveragedBeat? beat, int? qtcMs = null, BaselineSource source = BaselineSource.Unknown)
    {
        _exhibits.BaselineBeat = beat.Copy();
        _statistics.Baseline = qtcMs is int ms ? new Baseline(ms, source) : _statistics.Baseline;
    }

    public void AddSection(PlotSection section) => _sections.Add(section);

    public Summary Summarize() => _info.SummaryOf(_statistics.Build());

    /// <summary>The result as a FHIR R4 bundle in JSON, with the page that <see cref="Write"/> gave attached.</summary>
    public string ToFhir(string html) => new FhirBundle(_info, Summarize(), html).ToJson();

    public void Write(TextWriter writer)
    {
        _alerts.Collect(isAtEnd: true);
        var content = new ReportContent(_info, _statistics.Build(), _plotted, _exhibits, _alerts);
        var body = new Markup()
            .Add($"{Overview.Draw(content)}{TrendSection.DrawTrend(content)}{EventBoxes.Draw(content)}")
            .Add($"{FigureSections.DrawQt(content)}{FigureSections.DrawDays(content)}")
            .Add($"{DiarySections.DrawSymptoms(content)}{DiarySections.DrawDoses(content)}")
            .Add($"{DiarySections.DrawOverreads(content)}{AlertSection.Draw(content)}")
            .Add($"{SignalSections.DrawAverage(content)}{SignalSections.DrawStrips(content)}")
            .Add($"{TrendSection.DrawQtAgainstRr(content)}{PlotPage.Draw(_sections, "small")}")
            .Add($"{MethodSections.DrawNotWatched(content)}{DiarySections.DrawLog(content, _log)}")
            .Add($"{MethodSections.DrawTimeAndSettings(content)}");
        Period period = content.Period;
        string dates = period.DurationMs == 0 ? "" : _info.Timeline.Period(period.FromMs, period.ToMs);
        var head = new PageHead("QT report", _info.Name, _info.BirthLine, dates);
        Page.Write(writer, head, body, closing: MethodSections.DrawReading());
    }
}
