using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>
/// Takes a recording's results as they stream by, each kind in order of time, and writes one self-contained HTML
/// page. It copies what it keeps. Only its events and a few numbers for each window grow with the recording.
/// </summary>
public sealed class ReportBuilder(ReportInfo info)
{
    /// <summary>With the limit on strips, this keeps a week in which the alerts never rest under 3 MB.</summary>
    private const int MostAlertBeats = 100;

    private readonly ReportData _data = new(info);
    private readonly StripRecorder _recorder = new([.. info.LeadNames]);
    private readonly AveragedBeat _latestAverage = new(info.LeadNames.Count);
    private int _alertBeats;

    public void AddSample(long timeMs, ReadOnlySpan<int> microvolts) => _recorder.AddSample(timeMs, microvolts);

    public void AddBeat(Beat beat)
    {
        CountBeat(beat);
        _recorder.AddBeat(beat.TimeMs, beat);
        _data.Include(beat.TimeMs, beat.TimeMs);
        _data.Beats.Add(beat.RrMs, beat.QtMs, beat.QtcMs);
        if (beat.QtcMs != Measure.Absent && _data.IsShort)
        {
            _data.FirstBeats.Add((beat.TimeMs, beat.QtcMs));
        }
    }

    /// <summary>In place of <see cref="AddBeat"/>: only counts it, as premature or not, which is far quicker.</summary>
    public void CountBeat(Beat beat)
    {
        _data.BeatCount++;
        _data.Ectopy.Add(beat);
    }

    public void AddWindow(QtWindow window, AveragedBeat? average = null)
    {
        _data.Add(window);
        _latestAverage.Length = 0;
        if (QtcValue.Of(window) is not { } qtc)
        {
            _data.First ??= Exhibit(window);
            return;
        }

        if (average is not null)
        {
            _latestAverage.CopyFrom(average);
        }

        if (_data.Highest is null)
        {
            _data.First = _data.Highest = Exhibit(window);
        }
        else if (qtc.Ms > _data.Highest.Qtc?.Ms)
        {
            _data.Highest = Exhibit(window);
        }
    }

    /// <param name="evidence">By default it is taken from the last window and the last samples.</param>
    public void AddAlert(AlertChange change, AlertEvidence? evidence = null)
    {
        _data.Include(change.TimeMs, change.TimeMs);
        AlertEpisode.Apply(change, _data.Alerts);
        if (!change.Started || _data.Alerts[^1] is not { IsTechnical: false } alert)
        {
            return;
        }

        if (alert.IsAboutQt && _alertBeats < MostAlertBeats)
        {
            _alertBeats++;
            alert.Beat = (evidence is null ? _latestAverage : evidence.Beat).Copy();
            alert.BaselineBeat = evidence?.Baseline.Copy();
        }

        foreach (Strip? strip in StripsOf(alert, evidence?.Ecg))
        {
            _data.Strips.Keep(strip, alert.IsUrgent ? Urgency.Emergency : Urgency.Alert, alert: alert);
        }
    }

    /// <param name="ecg">Of any length. By default it is taken from the last samples.</param>
    public void AddSymptom(Symptom symptom, Strip? ecg = null)
    {
        _data.Include(symptom.TimeMs, symptom.TimeMs);
        _data.Symptoms.Add(symptom);
        Strip? strip = Cut(ecg, symptom.TimeMs - Strip.PrintedDurationMs) ?? AsOneLine(ecg);
        _data.Strips.Keep(strip, symptom.IsSerious ? Urgency.Emergency : Urgency.Symptom, $"Symptom: {symptom.Text}");
    }

    public void AddRoutineStrip(Strip? strip) => _data.Strips.Keep(strip, Urgency.Routine, "Routine strip");

    public void AddDose(Dose dose)
    {
        _data.Include(dose.TimeMs, dose.TimeMs);
        _data.Doses.Add(dose);
    }

    public void AddOverread(Overread overread) => _data.Overreads.Add(overread);

    /// <summary>A change of settings or baseline, a restart, or a time for which the phone heard nothing.</summary>
    public void AddToLog(long timeMs, string text) => _data.Log.Add((timeMs, text));

    /// <summary>The baseline at the end. Call it after the last window.</summary>
    /// <param name="qtcMs">By default, that from which the last rise was counted.</param>
    public void SetBaseline(AveragedBeat? beat, int? qtcMs = null)
    {
        _data.BaselineBeat = beat.Copy();
        _data.BaselineQtcMs = qtcMs ?? _data.BaselineQtcMs;
    }

    public void AddSection(PlotSection section) => _data.Sections.Add(section);

    public void Write(TextWriter writer)
    {
        var body = new Markup()
            .Add($"{Overview.Draw(_data)}{DiarySections.DrawSymptoms(_data)}{TrendSection.DrawTrend(_data)}")
            .Add($"{DiarySections.DrawDoses(_data)}{DiarySections.DrawOverreads(_data)}{AlertSection.Draw(_data)}")
            .Add($"{SignalSections.DrawAverage(_data)}{SignalSections.DrawStrips(_data)}")
            .Add($"{TrendSection.DrawQtAgainstRr(_data)}{PlotPage.Draw(_data.Sections)}{DiarySections.DrawLog(_data)}");
        string period = _data.DurationMs == 0 ? "" : info.Timeline.Period(_data.FromMs, _data.ToMs);
        var head = new PageHead("QT report", info.Name, info.BirthLine, period);
        Page.Write(writer, head, body, closing: MethodSections.Draw(_data));
    }

    /// <summary>A strip that the phone took after the event cannot be cut at it, and is shown as it is.</summary>
    private static Strip? AsOneLine(Strip? ecg) => ecg?.Cut(ecg.StartMs);

    private Strip? Cut(Strip? ecg, long startMs) => ecg switch
    {
        null => _recorder.Cut(startMs),
        { DurationMs: > Strip.PrintedDurationMs } => ecg.Cut(startMs),
        _ => null,
    };

    /// <summary>A rhythm alert is decided some seconds in, so it takes two lines to show how it began.</summary>
    private Strip?[] StripsOf(AlertEpisode alert, Strip? ecg)
    {
        const int LineMs = Strip.PrintedDurationMs;
        long[] startsMs = alert.IsAboutQt
            ? [alert.StartMs - ((QtWindow.FullDurationMs + LineMs) / 2)]
            : [alert.StartMs - (2 * LineMs), alert.StartMs - LineMs];
        Strip?[] strips = [.. startsMs.Select(startMs => Cut(ecg, startMs))];
        return strips.Any(strip => strip is not null) ? strips : [AsOneLine(ecg)];
    }

    private Exhibit Exhibit(QtWindow window) => new(
        window.StartMs,
        QtcValue.Of(window),
        _latestAverage.Copy(),
        _recorder.CutWindow(window.EndMs(), window.DurationMs));
}
