using System.Text.Json;

namespace QtPatch.Monitoring.Tests;

/// <summary>A diary entry as it is stored, and as it leaves in a CSV file.</summary>
public class EntryFormTests
{
    [Fact]
    public void A_diary_entry_is_JSON() => Assert.Equal(
        """{"id":"7/0","time_ms":5,"kind":3,"time_unknown":false,"alert":0,"text":"Fainting","acknowledged":false}""",
        JsonSerializer.Serialize(
            new DiaryEntry("7/0", 5, DiaryKind.Symptom) { Text = "Fainting" }, StoredJson.Default.DiaryEntry));

    [Fact]
    public void Every_field_of_an_alert_comes_back_from_its_stored_entry()
    {
        AlertChange change = Filled.New<AlertChange>();
        var alert = new AlertEvent(7, 0, DateTimeOffset.FromUnixTimeMilliseconds(change.TimeMs), change, Alerts.None);

        string json = JsonSerializer.Serialize(PatchEntries.Of(alert, nowMs: 0), StoredJson.Default.DiaryEntry);

        Assert.Equivalent(change, JsonSerializer.Deserialize(json, StoredJson.Default.DiaryEntry).ToAlertChange());
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData(" @SUM(A1)", " '@SUM(A1)")]
    [InlineData("dizzy;=1+1", "dizzy;'=1+1")]
    [InlineData("a,\n\"=b\"", "\"a,\n\"\"'=b\"\"\"")]
    [InlineData("2 - 3 h", "2 - 3 h")]
    public void Text_that_a_spreadsheet_would_run_is_escaped(string text, string cell) => Assert.EndsWith(
        $"1970-01-01T00:00:00.005Z,yes,symptom,,,,{cell},,,,,,,,,\r\n",
        CsvExport.Events([DiaryEntry.New(DiaryKind.Symptom, 5, text)], QtcFormula.Fridericia));
}
