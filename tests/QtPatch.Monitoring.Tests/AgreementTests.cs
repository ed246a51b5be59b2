using System.Globalization;
using System.Text.Json;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Monitoring.Tests;

/// <summary>
/// The report's headline and tables, the summary and the CSV files tell one story. The expected figures are worked out
/// here from the CSV files alone, as a user would.
/// </summary>
public class AgreementTests
{
    private static readonly int Histories =
        int.TryParse(Environment.GetEnvironmentVariable("QTPATCH_HISTORIES"), out int count) ? count : 300;

    [Fact]
    public async Task Every_view_of_a_random_history_agrees()
    {
        for (int seed = 0; seed < Histories; seed++)
        {
            History history = await DrawnHistory.OpenAsync(seed);
            long fromMs = seed % 3 == 0 ? 0 : history.StartOfLast(TimeSpan.FromMinutes(new Random(seed).Next(2, 3000)));
            Views views =
                await Views.OfAsync(history, seed % 3 == 2 ? history.StartOfLast(TimeSpan.FromMinutes(9)) : fromMs);

            Exception failure = Record.Exception(() =>
            {
                CheckQtc(views);
                CheckTimes(views, history.Profile);
                CheckAlerts(views, history);
                CheckDays(views);
            });

            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }
    }

    [Fact]
    public async Task A_dose_just_inside_the_period_has_the_QTc_before_it_that_it_has_in_the_whole_history()
    {
        var store = new MemoryStore();
        store.Windows.AddRange(Enumerable.Range(0, 480).Select(at =>
            new QtWindow { StartMs = at * 15_000, DurationMs = 15_000, QtcMs = at < 240 ? 410 : 432 }));
        await store.WriteAsync(
            new HistoryChanges { Entries = [DiaryEntry.New(DiaryKind.Dose, 64 * 60_000, "Sotalol")] });
        History history = await History.OpenAsync(store);

        Views lastHour = await Views.OfAsync(history, history.StartOfLast(TimeSpan.FromHours(1)));

        Assert.Equal("410 ms", Assert.Single(lastHour.Page.Table("Medicine"))[2]);
        Assert.Equal((240, "432"), (lastHour.Windows.Length, lastHour.Page.Figure("Median QTc")));
    }

    private static void CheckQtc(Views views)
    {
        int[] values = views.Column("qtc_ms"), bounds = views.Column("qtc_at_least_ms");
        Assert.Equal(Median(values), views.Key("qtc_ms"));
        Assert.Equal(Median(bounds), views.Key("qtc_at_least_ms"));
        Assert.Equal(Median(views.Column("qtc_estimate_ms")), views.Key("qtc_estimate_ms"));
        Assert.Equal(values.Max(ms => (double?)ms), views.Key("highest_qtc_ms"));
        Assert.Equal(Whole(views.Key("qtc_ms")), views.Page.Figure("Median QTc"));
        Assert.Equal(Whole(views.Key("heart_rate_bpm")), views.Page.Figure("Median rate"));
        Assert.Equal(views.Beats.Length, views.Key("beats"));
        Assert.Equal(views.Key("qtc_ms") - views.Key("baseline_qtc_ms"), views.Key("qtc_change_ms"));

        // A drawn beat has its window's QT and RR.
        Assert.All(values.Zip(views.Beats), pair => Assert.Equal(pair.First, Number(pair.Second["qtc_ms"]), 2.0));

        // An alert's window may lie just before the period, and then the alert's value counts as a bound.
        int[] ofAlerts =
            [.. views.Alerts.Where(alert => alert.GetProperty("qtc_is_bound").ValueKind == JsonValueKind.True)
            .Select(alert => alert.GetProperty("qtc_ms").GetInt32())];
        double? highestBound = bounds.Concat(ofAlerts).Max(ms => (double?)ms), highest = views.Key("highest_qtc_ms");
        Assert.Equal(highestBound, views.Key("highest_qtc_at_least_ms"));
        bool isBound = highestBound > (highest ?? 0);
        Assert.Equal(isBound ? $"≥{highestBound}" : Whole(highest), views.Page.Figure("Highest QTc"));
        if (views.Page.Text.Contains("QTc reached"))
        {
            Assert.Contains($"QTc reached {(isBound ? $"at least {highestBound}" : $"{highest}")} ms", views.Page.Text);
        }

        Dictionary<string, string> latest = views.Windows.LastOrDefault(row => row["qtc_estimate_ms"] != "");
        Assert.Equal(
            latest is null
                ? "Not measured"
                : latest["qtc_ms"] != "" ? latest["qtc_ms"] : $"≥{latest["qtc_at_least_ms"]}",
            views.Page.Figure("Latest QTc"));
        string level = views.Summary.GetProperty("level").GetString();
        Assert.True(level != "prolonged" || views.Page.Tone == "prolonged");
        Assert.True(views.Page.Tone != "normal" || (level == "normal" && views.Alerts is []));
    }

    private static void CheckTimes(Views views, Profile profile)
    {
        int limitMs = profile.Settings.Ecg.AlertQtcMs;
        Check($"QTc from {limitMs} ms (alert)", limitMs);
        Check("Rise from 60 ms (alert)", profile.BaselineQtcMs.Value + 60);
        Check("QTc over 450 ms (prolonged)", 451);

        // Two minutes on end over the limit are never called brief.
        string course = string.Concat(views.Windows.Select(row =>
            row["qtc_ms"] + row["qtc_at_least_ms"] is not "" and var ms && Number(ms) >= limitMs ? "x" : "-"));
        Assert.False(course.Contains("xxxxxxxx") && views.Page.Text.Contains("too briefly"));

        void Check(string row, int fromMs)
        {
            int windows = views.Column("qtc_ms").Concat(views.Column("qtc_at_least_ms")).Count(ms => ms >= fromMs);
            string expected = windows > 0 ? $"{Wording.Duration(windows * 15_000L)} ("
                : views.Column("qtc_ms") is [] ? "Not measured" : "None";
            Assert.StartsWith(expected, views.Page.Row(row));
        }
    }

    private static void CheckAlerts(Views views, History history)
    {
        JsonElement[] ofQt = [.. views.Alerts.Where(alert => alert.GetProperty("alert").GetString() == "long-qtc")];
        JsonElement[] pauses = [.. views.Alerts.Except(ofQt)];
        Assert.Equal(ofQt.Length, views.Page.Table("QT alerts").Length);
        Assert.Equal(ofQt.Length > 0, views.Page.Text.Contains($"raised {Wording.Count(ofQt.Length, "alert")}."));
        Assert.True(ofQt.Length > 0 || views.Windows.All(row => row["alerts"] == ""));
        Assert.Equal(views.Windows[^1]["alerts"] != "", views.Page.TextAboveFirstPlot.Contains("still active"));
        Assert.Equal(views.Windows[^1]["alerts"] != "", ofQt.Any(alert => Views.Number(alert, "end_s") is null));

        double[] lengths =
            [.. views.Events.Where(row => row["alert"] == "pause" && row["event"] == "alert-ended")
                .Select(row => Number(row["length_s"]))];
        Assert.Equal(lengths, pauses.Select(pause => Views.Number(pause, "length_s").Value));
        Assert.Equal(
            pauses.Length, views.Events.Count(row => row["alert"] == "pause" && row["event"] == "alert-started"));
        Assert.True(lengths is []
            || views.Page.TextAboveFirstPlot.Contains(Wording.Length((long)Math.Round(1000 * lengths.Max()))));
        Assert.Equal(views.Events.Count(row => row["event"] == "dose"), views.Page.Table("Medicine").Length);

        bool hasEarlierAlert = history.Diary.Episodes.Exists(alert => alert.EndMs < views.FromMs);
        Assert.True(!hasEarlierAlert
            || (views.Page.TextAboveFirstPlot.Contains("which has events") && views.Page.Tone != "normal"));
    }

    private static void CheckDays(Views views)
    {
        string[][] days = views.Page.Table("Day by day");
        Assert.Equal(views.Key("duration_s") >= 36 * 3600, days.Length > 0);
        if (days.Length > 0)
        {
            string highest = views.Page.Figure("Highest QTc");
            Assert.Equal(highest is null ? 0 : Number(highest), days.Max(day => day[3] == "–" ? 0 : Number(day[3])));
            Assert.Equal(views.Alerts.Length, days.Sum(day => Number($"0{day[7]}") + Number($"0{day[8]}")));
        }
    }

    private static double Number(string cell) => double.Parse(cell.TrimStart('≥'), CultureInfo.InvariantCulture);

    private static string Whole(double? value) => value is null ? null : $"{Math.Floor(value.Value + 0.5)}";

    private static double? Median(int[] values) =>
        values.Order().ToArray() is [_, ..] sorted
            ? (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2.0
            : null;

    private sealed record Views(
        long FromMs,
        ReportPage Page,
        JsonElement Summary,
        Dictionary<string, string>[] Windows,
        Dictionary<string, string>[] Beats,
        Dictionary<string, string>[] Events)
    {
        public JsonElement[] Alerts => [.. Summary.GetProperty("alerts").EnumerateArray()];

        public static async Task<Views> OfAsync(History history, long fromMs)
        {
            var request = new ReportRequest(["II"], new Timeline(DateTimeOffset.UnixEpoch)) { FromMs = fromMs };
            ReportBuilder report = await ReportExport.BuildAsync(history, request);
            using var html = new StringWriter();
            report.Write(html);
            return new Views(
                fromMs,
                new ReportPage(html.ToString()),
                JsonElement.Parse(Json.Line(report.Summarize())),
                Rows(string.Concat(await CsvExport.WindowsAsync(history, fromMs).ToArrayAsync())),
                Rows(string.Concat(await CsvExport.BeatsAsync(history, fromMs).ToArrayAsync())),
                Rows(CsvExport.Events(history.Diary.EntriesFrom(fromMs), history.Profile.Settings.Ecg.QtcFormula)));
        }

        public static double? Number(JsonElement parent, string key) =>
            parent.GetProperty(key) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;

        public double? Key(string name) => Number(Summary, name);

        public int[] Column(string name) =>
            [.. Windows.Where(row => row[name] != "").Select(row => (int)AgreementTests.Number(row[name]))];

        private static Dictionary<string, string>[] Rows(string csv)
        {
            string[][] lines =
                [.. csv.Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
            return [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary())];
        }
    }
}
