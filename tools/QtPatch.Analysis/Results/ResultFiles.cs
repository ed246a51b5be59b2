using QtPatch.Analysis.Variability;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>Streams one recording's results into its files, which appear together at the end.</summary>
internal sealed class ResultFiles : IResultListener
{
    private const int QrsWave = 1;
    private const int TWave = 2;

    private readonly OutputFiles _files;
    private readonly VariabilityAnalysis _variability = new();
    private readonly TextWriter _beats, _windows, _summaryFile, _reportFile;
    private readonly AnnotationWriter _marks;
    private readonly ResultTables.Table<QtWindow> _windowTable;
    private AveragedBeat? _average;
    private TextWriter? _fhir;
    private AecgResults? _aecg;

    /// <summary>Opens every file at once, so that a place that cannot be written is known before the work.</summary>
    private ResultFiles(OutputFiles files, string folder, RunInfo run)
    {
        _files = files;
        string stem = Path.Combine(folder, run.Name);
        _beats = files.CreateText($"{stem}.beats.csv");
        _windows = files.CreateText($"{stem}.windows.csv");
        _summaryFile = files.CreateText($"{stem}.summary.json");
        _marks = new AnnotationWriter(files.Create($"{stem}.qtp"), run.AnnotationRateHz);
        _reportFile = files.CreateText($"{stem}.html");
        ReportInfo info = run.ToReportInfo();
        _windowTable = ResultTables.WindowsBy(info.Start is null ? null : info.Timeline.Iso);
        _beats.WriteLine(ResultTables.Beats.Header);
        _windows.WriteLine(_windowTable.Header);
        Report = new ReportBuilder(info);
    }

    public ReportBuilder Report { get; }

    public bool WantsSamples => true;

    /// <summary>Gives the measurement a listener. Without a folder only the summary is made, and no files.</summary>
    /// <param name="files">They are committed once all are written.</param>
    public static Summary Collect(
        RunInfo run, string? folder, OutputFiles files, Action<IResultListener, ResultFiles?> measure)
    {
        if (folder is null)
        {
            ReportInfo info = run.ToReportInfo();
            StatisticsBuilder statistics = info.NewStatistics();
            measure(statistics, null);
            return info.SummaryOf(statistics.Build());
        }

        var results = new ResultFiles(files, folder, run);
        measure(results, results);
        return results.Commit();
    }

    /// <summary>Adds NAME.aecg.xml to the files. Call it before the first beat.</summary>
    public void AddAecg(AecgResults aecg) => _aecg = aecg;

    /// <summary>Has the commit write the FHIR bundle there.</summary>
    public void AddFhir(TextWriter file) => _fhir = file;

    public void OnSample(long timeMs, ReadOnlySpan<int> microvolts) => Report.AddSample(timeMs, microvolts);

    public void OnAverage(AveragedBeat average) => _average = average;

    public void OnBaseline(AveragedBeat baseline) => Report.SetBaseline(baseline);

    public void OnNoSignal(double seconds) => Report.AddNoSignal(seconds);

    public void OnBeat(Beat beat)
    {
        _variability.OnBeat(beat);
        ResultTables.Beats.WriteRow(_beats, beat);
        Report.AddBeat(beat);
        _aecg?.Add(beat);
        Mark(beat.OnsetSeconds(), '(', QrsWave);
        Mark(beat.RPeakSeconds(), 'N');
        Mark(beat.JPointSeconds(), ')', QrsWave);
        Mark(beat.TPeakSeconds(), 't');
        Mark(beat.TEndSeconds(), ')', TWave);
    }

    public void OnWindow(QtWindow window)
    {
        _windowTable.WriteRow(_windows, window);
        Report.AddWindow(window, _average);
    }

    public void OnAlert(AlertChange change) => Report.AddAlert(change);

    private Summary Commit()
    {
        Summary summary = Report.Summarize();
        _summaryFile.WriteLine(Json.Line(summary));
        _marks.Finish();
        _aecg?.Finish(summary);
        _variability.EndSegment();
        Report.AddVariability(_variability);
        using var html = new StringWriter { NewLine = _reportFile.NewLine };
        Report.Write(html);
        _reportFile.Write(html.GetStringBuilder());
        _fhir?.WriteLine(Report.ToFhir(html.ToString()));
        _files.Commit();
        return summary;
    }

    private void Mark(double? seconds, char symbol, int wave = 0)
    {
        if (seconds is not null)
        {
            _marks.Write(seconds.Value, symbol, wave);
        }
    }
}
