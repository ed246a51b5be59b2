using System.Runtime.InteropServices;
using System.Text.Json;
using QtPatch.Ecg;

namespace QtPatch.Companion.Tests;

/// <summary>What version 1 of the history writes, byte for byte, and what leaves it as CSV.</summary>
public class StoredFormTests
{
    [Fact]
    public void A_beat_is_22_bytes()
    {
        var beat = new Beat { Status = QtStatus.Ectopic, Notes = QtNotes.WideQrs };
        (beat.RrMs, beat.QrMs, beat.QrsMs, beat.QtPeakMs, beat.QtMs) = (1, 2, 3, 4, 5);

        Assert.Equal(
            "0605040302010000 0C 02 0100 0200 0300 0400 0500 0080".Replace(" ", ""),
            Convert.ToHexString(MemoryMarshal.AsBytes([new BeatRow(beat, 0x010203040506)])));
        Assert.Equivalent(beat, new BeatRow(beat, 0).ToBeat());
    }

    [Fact]
    public void A_window_is_40_bytes()
    {
        var window = new QtWindow
        {
            DurationMs = 15_000,
            Status = QtStatus.Noisy,
            Notes = QtNotes.IrregularRhythm,
            Level = QtcLevel.Prolonged,
            Alerts = Alerts.QtcRise,
            BeatCount = 1,
            AveragedBeatCount = 2,
            RrMs = 3,
            SmoothedRrMs = 4,
            QrMs = 5,
            QrsMs = 6,
            QtPeakMs = 7,
            QtMs = 8,
            QtcMs = 9,
            QtcRiseMs = -2,
            NoiseMicrovolts = 11,
        };

        Assert.Equal(
            "0605040302010000 983A0000 04 01 03 02 0100 0200 0300 0400 0500 0600 0700 0800 0900 0080 FEFF 0B00"
                .Replace(" ", ""),
            Convert.ToHexString(MemoryMarshal.AsBytes([new WindowRow(window, 0x010203040506)])));
        Assert.Equivalent(window, new WindowRow(window, 0).ToWindow());
    }

    [Fact]
    public void A_diary_entry_is_JSON() => Assert.Equal(
        """{"id":"7/0","time_ms":5,"kind":3,"time_unknown":false,"alert":0,"text":"Fainting","acknowledged":false}""",
        JsonSerializer.Serialize(
            new DiaryEntry("7/0", 5, DiaryKind.Symptom) { Text = "Fainting" }, StoredJson.Default.DiaryEntry));

    [Fact]
    public void What_a_window_has_gained_since_is_14_bytes_beside_it()
    {
        var window = new QtWindow { StartMs = 0x010203040506, QtcAtLeastMs = 1, PrMs = 3 };

        Assert.Equal(
            "0605040302010000 0100 0080 0300".Replace(" ", ""),
            Convert.ToHexString(MemoryMarshal.AsBytes([new WindowExtraRow(window)])));
        Assert.Equivalent(window, WindowExtraRow.Copy(window, window.StartMs));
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
        $"1970-01-01T00:00:00.005Z,yes,symptom,,,,{cell},,,,,,,,\r\n",
        CsvExport.Events([DiaryEntry.New(DiaryKind.Symptom, 5, text)], QtcFormula.Fridericia));
}
