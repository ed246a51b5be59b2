using QtPatch.Ecg;
using QtPatch.Monitoring;
using QtPatch.Records;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Receiver;

/// <summary>
/// The history as the result files of `qtpatch analyze`. Their times count from its first window.
/// </summary>
internal sealed class HistoryFiles : IResultListener
{
    public const string Name = "history";

    private readonly TextWriter _beats;
    private readonly TextWriter _windows;
    private readonly ResultTables.Table<QtWindow> _windowTable;
    private readonly long _startMs;
    private readonly CancellationToken _cancellation;
    private long _lastBeatMs = -1;

    private HistoryFiles(
        TextWriter beats, TextWriter windows, long startMs, Timeline timeline, CancellationToken cancellation)
    {
        (_beats, _windows, _startMs, _cancellation) = (beats, windows, startMs, cancellation);
        _windowTable = ResultTables.WindowsBy(timeMs => timeline.Iso(startMs + timeMs));
        beats.WriteLine(ResultTables.Beats.Header);
        windows.WriteLine(_windowTable.Header);
    }

    /// <summary>All are of one moment of the database, and replace the old ones only once all are whole.</summary>
    public static async Task WriteAsync(string folder, ReportRequest request, CancellationToken cancellation)
    {
        // A receiver that was killed while writing has left these.
        Array.ForEach(Directory.GetFiles(folder, ".*.part"), File.Delete);

        using DatabaseFile snapshot = DatabaseFile.OpenSnapshot(folder);
        using var files = new OutputFiles([]);
        var store = new SqliteStore(snapshot);
        History history = await History.OpenAsync(store, isOnlyForReport: true);
        string stem = Path.Combine(folder, Name);
        var tables = new HistoryFiles(
            files.CreateText($"{stem}.beats.csv"),
            files.CreateText($"{stem}.windows.csv"),
            await history.StartMsAsync() ?? store.ReadFirstBeatMs() ?? 0,
            request.Timeline,
            cancellation);
        ReportBuilder report = await ReportExport.BuildAsync(history, request with { Listener = tables });
        using var html = new StringWriter();
        report.Write(html);
        files.CreateText($"{stem}.html").Write(html.GetStringBuilder());
        files.CreateText($"{stem}.fhir.json").WriteLine(report.ToFhir(html.ToString()));
        files.CreateText($"{stem}.summary.json").WriteLine(Json.Line(report.Summarize()));
        files.Commit();
    }

    public void OnWindow(QtWindow window) => _windowTable.WriteRow(_windows, window.Shifted(-_startMs));

    public void OnBeat(Beat beat)
    {
        _cancellation.ThrowIfCancellationRequested();

        // A correction of the patch's drift can give two beats one time, which readers of the file refuse.
        _lastBeatMs = Math.Max(beat.TimeMs - _startMs, _lastBeatMs + 1);
        ResultTables.Beats.WriteRow(_beats, beat.Shifted(_lastBeatMs - beat.TimeMs));
    }
}
