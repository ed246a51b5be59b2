using static QtPatch.Records.Tests.Tables;

namespace QtPatch.Records.Tests;

/// <summary>Time is never stretched, and every loss shows.</summary>
public class TableTimeTests : FileTest
{
    private const int LongRows = 6000;

    [Theory]
    [InlineData(130)]
    [InlineData(360)]
    [InlineData(400)]
    [InlineData(513.6)]
    [InlineData(700)]
    [InlineData(1024)]
    [InlineData(2000)]
    public void Stamps_rounded_to_milliseconds_give_the_rate_and_no_gaps(double rateHz)
    {
        Recording recording = OpenTable(Of("time,ecg", i => $"{i / rateHz:F3},{Mv(i)}", LongRows));

        Assert.Equal(rateHz, recording.Signals[0].RateHz, rateHz * 1e-4);
        AssertClose(Wave(LongRows), Samples(recording));
    }

    [Theory]
    [InlineData("time (s)", 253.75)]
    [InlineData("time", 130)]
    public void The_stamps_win_over_a_nominal_rate(string heading, double rateHz)
    {
        Recording recording = OpenTable(Of($"{heading},ecg (mV)", i => $"{i / rateHz:F6},{Mv(i)}"), rateHz: 250);

        Assert.Equal(rateHz, recording.Signals[0].RateHz, 0.06);
        Assert.Contains("used instead of 250 Hz", recording.Notes[^1]);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 1.5)]
    [InlineData(1, 12)]
    [InlineData(73, 0)]
    [InlineData(20, 25)]
    public void Late_stamps_are_jitter_and_a_lost_stretch_is_a_gap(int packetSamples, double mostLateMs)
    {
        var random = new Random(1);
        double[] lateMs = [.. Enumerable.Range(0, LongRows).Select(_ => random.NextDouble() * mostLateMs)];
        Recording recording = OpenTable(Of(
            "time (ms),ecg",
            i => i is >= 2920 and < 4380 ? null : (FormattableString)$"{StampMs(i / packetSamples):F2},{Mv(i)}",
            LongRows));
        double[] samples = Samples(recording);

        Assert.Equal(250, recording.Signals[0].RateHz, 0.7);
        Assert.InRange(samples.Count(double.IsNaN), 1460 - 12, 1460 + 12);
        AssertClose(Wave(2920), samples[..2920]);
        AssertClose(Wave(LongRows)[4380..], samples[^(LongRows - 4380)..]);

        double StampMs(int packet) => (packet * packetSamples * 4) + lateMs[packet];
    }

    [Fact]
    public void Single_lost_rows_are_gaps_in_their_own_places()
    {
        Recording recording = OpenTable(
            Of("time,ecg", i => i % 30 == 7 ? null : (FormattableString)$"{Seconds(i)},{Mv(i)}"));

        AssertClose(Lead.Select((value, i) => i % 30 == 7 ? double.NaN : value), Samples(recording));
        Assert.Contains("jumps in time leave 20 gaps, 0.08 s in all", recording.Notes);
    }

    [Fact]
    public void A_jump_in_sample_numbers_is_a_gap()
    {
        string table = Of("index,ecg", i => i is >= 100 and < 110 ? null : (FormattableString)$"{i},{Mv(i)}");

        AssertClose(WithGap(100, 10), Samples(OpenTable(table, rateHz: 250)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("#N/A")]
    public void An_empty_cell_is_a_gap_in_its_own_lead(string cell)
    {
        Recording recording = OpenTable(Clean.With(2, $"0.000,{cell},0.050"));

        AssertClose(WithGap(0, 1), Samples(recording, 0));
        AssertClose(Lead.Select(value => -value), Samples(recording, 1));
    }

    [Theory]
    [InlineData("", 3)]
    [InlineData("\"\"", 1)]
    [InlineData("nan", 1)]
    public void A_single_column_shows_its_gaps_too(string cell, int cells)
    {
        string table = Enumerable.Range(101, cells).Aggregate(Bare, (text, line) => text.With(line, cell));

        AssertClose(WithGap(100, cells), Samples(OpenTable(table, rateHz: 250)));
    }

    [Fact]
    public void A_lone_blank_line_in_a_single_column_is_passed_over_and_said()
    {
        Recording recording = OpenTable(Bare.Replace("\n1.182", "\n\n1.182"), rateHz: 250, unit: "mV");

        AssertClose(Lead, Samples(recording));
        Assert.Contains("1 blank line between samples", Assert.Single(recording.Notes));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(90)]
    public void A_row_without_its_stamp_keeps_its_place(int line)
    {
        string table = Clean.With(line, FormattableString.Invariant($",{Mv(line - 2)},0"));

        AssertClose(Lead, Samples(OpenTable(table)));
    }

    [Fact]
    public void A_table_may_begin_with_a_long_gap()
    {
        string table = Of("time,ecg", i => $"{Seconds(i)},{(i < 1500 ? null : Mv(i))}", 2000);

        AssertClose(Wave(2000).Select((value, i) => i < 1500 ? double.NaN : value), Samples(OpenTable(table)));
    }

    private static IEnumerable<double> WithGap(int first, int samples) =>
        Lead.Select((value, i) => i >= first && i < first + samples ? double.NaN : value);
}
