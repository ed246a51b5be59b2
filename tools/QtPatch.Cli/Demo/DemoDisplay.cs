using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Cli;

/// <summary>Prints the course of QTc as results pass on their way to another listener.</summary>
internal sealed class DemoDisplay(Terminal terminal, IResultListener next) : ResultRelay(next)
{
    public const string Heading = "[bold]   time  bpm   QT  QTc  rise  level[/]";

    private const int LineEveryMs = 120_000;
    private const int BarFromMs = 380;
    private const int MsPerCell = 4;

    // On a terminal the lines come slowly enough to be followed.
    private static readonly TimeSpan LinePause = TimeSpan.FromMilliseconds(200);

    private long _nextLineMs = LineEveryMs;

    public override void OnWindow(QtWindow window)
    {
        base.OnWindow(window);
        long endMs = window.StartMs + window.DurationMs;
        if (endMs < _nextLineMs)
        {
            return;
        }

        Print(endMs, window.QtcMs == Measure.Absent ? Wording.Of(window.Status) : Reading(window));
        if (_nextLineMs == DrugCourse.DoseSeconds * 1000)
        {
            Print(endMs, "[bold]The wearer takes the drug.[/]");
        }

        _nextLineMs += LineEveryMs;
    }

    public override void OnAlert(AlertChange change)
    {
        base.OnAlert(change);
        string label = change.Started ? "[bold white on red]ALERT[/]" : "[bold]Alert ends:[/]";
        string rise = change.Alert == Alerts.QtcRise ? $", baseline {change.BaselineQtcMs} ms" : "";
        Print(change.TimeMs, $"{label} {Wording.Of(change.Alert, Wording.DetailOf(change) + rise)}");
    }

    public void OnNotice(NoticeEvent notice)
    {
        if (notice.Kind == NoticeKind.BaselineLearnt)
        {
            Print(notice.TimeMs, $"The baseline is learnt: {notice.BaselineQtcMs} ms.");
        }
        else if (notice.Kind == NoticeKind.Quieted)
        {
            Print(notice.TimeMs, "The patch buzzes, and the wearer quiets it by holding its button.");
        }
    }

    public void OnEcg(StoredEcg ecg, long nowMs)
    {
        string period = $"{SummaryText.Clock(ecg.StartMs / 1000.0)} to {SummaryText.Clock(ecg.EndMs / 1000.0)}";
        Print(nowMs, $"The stored ECG from {period} arrives.");
    }

    private static string Reading(QtWindow window)
    {
        string rise = window.QtcRiseMs == Measure.Absent ? "" : $"{window.QtcRiseMs:+0;-0;0}";
        string bar = new('#', Math.Max(0, window.QtcMs - BarFromMs) / MsPerCell);
        return $"{60_000.0 / window.RrMs,3:F0}  {window.QtMs}  {window.QtcMs}  {rise,4}  "
            + $"[{SummaryText.Colour(window.Level)}]{Labels.Of(window.Level),-10}  {bar}[/]";
    }

    private void Print(long timeMs, string markup)
    {
        terminal.PrintMarkup($"{SummaryText.Clock(timeMs / 1000.0)}  {markup}");
        if (terminal.IsWatched)
        {
            Thread.Sleep(LinePause);
        }
    }
}
