using static QtPatch.Records.Tests.Tables;

namespace QtPatch.Records.Tests;

/// <summary>A table that could be misread gets a message that names the cause.</summary>
public class TableRefusalTests : FileTest
{
    private static readonly Dictionary<string, Func<string>> ByCause = new()
    {
        ["is empty"] = () => "\n \n",
        ["has no rows of numbers"] = () => "time,ecg\n",
        ["line 2: 'about 0.1' is not a number"] = () => Clean.With(2, "0.000,about 0.1,0"),
        ["line 9: '#DIV/0!' is not a number"] = () => Bare.With(9, "#DIV/0!"),
        ["line 9: 'inf' is not a number"] = () => Clean.With(9, "0.028,0.1,inf"),
        ["line 9: 'soon' is not a time"] = () => Clean.With(9, "soon,0.1,0.1"),
        ["line 9 has 2 cells, but the table has 3 columns"] = () => Clean.Replace(',', ' ').With(9, "0.028 0.1"),
        ["line 2 has 6 cells"] = () => Clean.Replace('.', ','),
        ["commas both divide the cells and mark decimals"] = () => Clean.With(1, "").Replace('.', ','),
        ["line 52: '1,182' may have a thousands separator"] = () => Of("t\tecg", i => $"{Seconds(i)}\t{Uv(i):N0}"),
        ["line 3: '4,000' may have a thousands separator"] = () => Of("time (us);ecg", i => $"{4000 * i:N0};{Uv(i)}"),
        ["each row holds 4 samples of one signal"] = () => Of(
            "time,a,b,c,d", i => $"{Seconds(4 * i)},{string.Join(',', Enumerable.Range(4 * i, 4).Select(Smooth))}"),
        ["each row holds 25 samples of one signal"] =
            () => Of(null, i => $"{string.Join(' ', Enumerable.Range(25 * i, 25).Select(Smooth))}"),
        ["line 9: '0,1' has another decimal mark"] = () => Clean.Replace(',', ';').With(9, "0.028;0,1;0.1"),
        ["time goes back 5 times"] = () => Of("time,ecg", i => $"{Seconds(i % 100)},{Mv(i)}"),
        ["time runs backwards"] = () => Of("time,ecg", i => $"{Seconds(Rows - i)},{Mv(i)}"),
        ["the rate is not steady"] = () => Of("time (ms),ecg", i => $"{Math.Min(i * 4, 4000 + (i * 3))},{Mv(i)}", 8000),
        ["take the leads in turn"] = () => Of("time,lead,value", i => $"{Seconds(i / 2)},V{1 + (i % 2)},{Mv(i / 2)}"),
        ["commas both divide"] = () => Of(null, i => $"{4 * i},{((i * 7 % 41) - 20) / 10.0:F1}").Replace('.', ','),
        ["spans 31 days and 1.004 s; the limit is 31 days"] = () => Clean + "2678401,0.1,0.1\n",
        ["has 513 columns, and the limit is 512"] = () => Of(null, i => $"{string.Join(',', Wave(513))}", 20),
        ["within the limit of 1000 lines of notes"] =
            () => Of(null, i => $"Note {(char)('a' + (i % 26))}", 1002) + Bare,
        ["days; the limit is 31"] = () => Clean + "9999999,0.1,0.1\n",
        ["swings by 1300 mV, which is implausible for an ECG; --unit uV would fit"] =
            () => Of("t,ecg (mV)", i => $"{Seconds(i)},{Uv(i)}"),
        ["--unit mV would fit"] = () => Clean.Replace("mV", "uV"),
        ["with no unit, which is not an ECG's size"] = () => Of("t,ecg", i => $"{Seconds(i)},{Uv(i) * 400}"),
        ["the signals are 0 'ABP' (mmHg), 1 'resp'"] = () => Clean.With(1, "time,ABP (mmHg),resp"),
        ["line 1 is longer than 65536 characters"] = () => new string('1', 70_000),
        ["up to 16 lines of equal length"] = () => string.Concat(Enumerable.Repeat(InARow(',') + "\n", 17)),
        ["line 1, sample 601: 'x' is not a number"] = () => InARow(' ') + " x 1",
        ["holds 2 recordings"] = () => $"id,signal\n1,\"{InARow(',')}\"\n2,\"{InARow(',')}\"\n",
        ["line 9: '3?5' is not a number"] = () => Bare.With(9, "3?5"),
        ["is not WFDB, ISHNE, aECG, EDF, BDF or text"] = () => "\u0001\u0002\u0003\0\0\0",
    };

    public static TheoryData<string> Causes => [.. ByCause.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void The_message_names_the_cause(string cause) =>
        AssertRefused(cause, () => OpenTable(ByCause[cause](), rateHz: 250).SelectLeads());

    [Fact]
    public void A_noted_rate_that_is_too_low_is_named() =>
        AssertRefused("'fs = 49 Hz' is under the 50 Hz of an ECG", () => OpenTable("fs = 49 Hz\n" + Bare));

    [Fact]
    public void A_table_of_slow_readings_is_no_ecg() =>
        AssertRefused("an ECG needs 50", () => OpenTable(Of("time (s),ecg", i => $"{i},{Mv(i)}")));

    [Theory]
    [InlineData(1e-6, "V")]
    [InlineData(1e-3, "mV")]
    [InlineData(1, "uV")]
    public void A_unit_that_is_inferred_is_said(double perMicrovolt, string unit)
    {
        Recording recording = OpenTable(Of(null, i => $"{(Uv(i) + 300_000) * perMicrovolt}"), rateHz: 250);

        Assert.Contains($"they are in {unit} ", Assert.Single(recording.Notes));
        AssertClose(Lead, Samples(recording).Select(value => value - 300_000));
    }

    [Fact]
    public void The_users_unit_wins_over_a_wrong_one_in_the_file() =>
        AssertClose(Lead, Samples(OpenTable(Clean.Replace("mV", "V"), unit: "mV")));

    [Fact]
    public void Options_meant_for_another_input_do_not_override_a_sound_file()
    {
        Recording watch = OpenTable(Watch, rateHz: 500, unit: "mV");

        Assert.Equal(250, watch.Signals[0].RateHz);
        AssertClose(Lead, Samples(watch));
        Assert.Equal(2, watch.Notes.Count);
    }

    [Fact]
    public void A_column_of_any_name_can_be_chosen_once_it_has_a_unit()
    {
        string table = Clean.With(1, "time,smoothed,ecg");

        AssertRefused("has no unit (give it with --unit)", () => OpenTable(table).SelectLeads(["smoothed"]));
        AssertClose(Lead, OpenTable(table, unit: "mV").SelectLeads(["smoothed"]).ReadAll()[0]);
    }

    [Fact]
    public void A_fault_in_a_column_that_is_no_ecg_costs_only_that_column()
    {
        Recording recording = OpenTable(
            Of("t (s),ecg (mV),marker", i => $"{Seconds(i)},{Mv(i)},{(i == 7 ? "cough" : "0")}"));

        Assert.Equal(["ecg"], Names(recording.Signals));
        Assert.Contains("'marker' is left out: line 9", Assert.Single(recording.Notes));
    }

    [Theory]
    [InlineData("3?5", false)]
    [InlineData("-0.0x5", false)]
    [InlineData("0.000,3?5", true)]
    [InlineData("#DIV/0!,0.1", true)]
    public void A_damaged_first_row_without_a_header_is_said(string damaged, bool hasTimes)
    {
        string table = hasTimes ? Of(null, i => $"{Seconds(i)},{Mv(i)}") : Bare;
        Recording recording = OpenTable(table.With(1, damaged), rateHz: 250);

        Assert.Contains($"passed over line 1, '{damaged}'", recording.Notes[0]);
        AssertClose(Lead[1..], recording.SelectLeads().ReadAll()[0]);
    }

    private static int Smooth(int sample) => (int)(1000 * Math.Sin(sample / 30.0));
}
