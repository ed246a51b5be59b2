using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>
/// Takes a recording's results as they stream by, each kind in order of time, and writes one self-contained HTML
/// page. It copies what it keeps, and only its lists of alerts and symptoms grow with the recording.
/// </summary>
internal sealed class ReportBuilder(ReportInfo info)
{
    // These two keep a week in which the alerts never rest under 3 MB.
    public const int MostAlertBeats = 100;
    public const int MostEventStrips = 12;

    private readonly ReportData _data = new(info);
    private readonly StripRecorder _recorder = new([.. info.LeadNames]);
    private readonly AveragedBeat _latestAverage = new(info.LeadNames.Count);

    public void AddSample(long timeMs, ReadOnlySpan<int> microvolts) => _recorder.AddSample(timeMs, microvolts);

    public void AddBeat(Beat beat)
    {
        _recorder.AddBeat(beat.TimeMs, beat);
        _data.Include(beat.TimeMs, beat.TimeMs);
        _data.Ectopy.Add(beat);
        _data.Beats.Add(beat, beat.RrMs, beat.QtcMs);
        if (beat.QtcMs != Measure.Absent && _data.IsShort)
        {
            _data.FirstBeats.Add((beat.TimeMs, beat.QtcMs));
        }
    }

    public void AddWindow(QtWindow window, AveragedBeat? average = null)
    {
        _data.Include(window.StartMs, window.EndMs());
        _data.Windows.Add(window, window.RrMs, window.QtcMs);
        _data.Trends.Add(window);
        _data.TimeMsByStatus[window.Status] = _data.TimeMsByStatus.GetValueOrDefault(window.Status) + window.DurationMs;
        _latestAverage.Length = 0;
        if (window.QtcMs == Measure.Absent)
        {
            _data.First ??= Exhibit(window);
            return;
        }

        if (average is not null)
        {
            _latestAverage.CopyFrom(average);
        }

        AddNotes(window);
        if (_data.Highest is null)
        {
            _data.First = _data.Highest = Exhibit(window);
        }
        else if (window.QtcMs > _data.Highest.QtcMs)
        {
            _data.Highest = Exhibit(window);
        }
    }

    /// <param name="average">The beat that decided it; by default that of the last window.</param>
    public void AddAlert(AlertChange change, AveragedBeat? average = null)
    {
        _data.Include(change.TimeMs, change.TimeMs);
        AlertEpisode.Apply(change, _data.Alerts);
        if (change.Started && (change.Alert & AlertGroups.Rhythm) != 0)
        {
            // A rhythm alert is decided some seconds in, so these seconds show how it began.
            AddStrip($"Alert: {Wording.Of(change.Alert)}", _recorder.Cut(change.TimeMs - Strip.PrintedDurationMs));
        }
        else if (change.Started && _data.Alerts[^1].IsAboutQt && _data.Alerts.Count <= MostAlertBeats)
        {
            _data.Alerts[^1].Beat = (average ?? _latestAverage).Copy();
            AddStrip($"Alert: {Wording.Of(change.Alert)}", _recorder.CutWindow(change.TimeMs));
        }
    }

    public void AddSymptom(long timeMs, string text)
    {
        _data.Include(timeMs, timeMs);
        _data.Symptoms.Add(new Symptom(timeMs, text));
        AddStrip($"Symptom: {text}", _recorder.Cut(timeMs - Strip.PrintedDurationMs));
    }

    /// <summary>For a caller that has strips, but not the whole waveform.</summary>
    public void AddStrip(string caption, Strip? strip)
    {
        if (strip is not null && _data.Strips.Count < MostEventStrips)
        {
            _data.Strips.Add((caption, strip));
        }
    }

    public void SetBaseline(AveragedBeat? beat) => _data.BaselineBeat = beat.Copy();

    public void AddSection(PlotSection section) => _data.Sections.Add(section);

    public void Write(TextWriter writer)
    {
        var body = new Markup()
            .Add($"{Finding.Draw(_data)}{TrendSection.Draw(_data)}{EventSections.DrawAlerts(_data)}")
            .Add($"{EventSections.DrawSymptoms(_data)}{SignalSections.DrawAverage(_data)}")
            .Add($"{SignalSections.DrawStrips(_data)}")
            .Add($"<div class='columns'>{MethodSections.DrawTime(_data)}{MethodSections.DrawSettings(info)}</div>")
            .Add($"{PlotPage.Draw(_data.Sections)}");
        string period = _data.DurationMs == 0 ? "" : info.Timeline.Period(_data.FromMs, _data.ToMs);
        Page.Write(writer, "QT report", info.Name, period, body);
    }

    private void AddNotes(QtWindow window)
    {
        _data.IrregularMs += (window.Notes & QtNotes.IrregularRhythm) != 0 ? window.DurationMs : 0;
        _data.WideQrsMs += (window.Notes & QtNotes.WideQrs) != 0 ? window.DurationMs : 0;
        _data.AdjustedQtc.Add(window.AdjustedQtcMs);
        if (window.QtcRiseMs != Measure.Absent)
        {
            _data.BaselineQtcMs = window.QtcMs - window.QtcRiseMs;
        }
    }

    private Exhibit Exhibit(QtWindow window) => new(
        window.StartMs, window.QtcMs, _latestAverage.Copy(), _recorder.CutWindow(window.EndMs(), window.DurationMs));
}
