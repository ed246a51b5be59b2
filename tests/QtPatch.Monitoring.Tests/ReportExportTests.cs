using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Monitoring.Tests;

public class ReportExportTests
{
    [Fact]
    public void News_that_comes_while_the_report_is_made_does_not_stop_it()
    {
        Wear wear = new Wear().Settle().Have(HeartRhythm.Torsades, 14).Run(90);
        int reads = 0;
        wear.Store.WhileReadingSignal = () => wear.Diary.Put(wear.Diary.Entries[0] with { Id = $"news {++reads}" });
        var request = new ReportRequest(["II", "I"], new Timeline(DateTimeOffset.UnixEpoch));

        ReportBuilder report = wear.Board.Complete(ReportExport.BuildAsync(wear.Session.History, request));

        Assert.NotEqual(0, reads);
        Assert.Contains("ventricular-rhythm", Json.Line(report.Summarize()));
    }
}
