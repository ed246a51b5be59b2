using System.Text;
using static QtPatch.Records.Tests.Tables;

namespace QtPatch.Records.Tests;

/// <summary>Each way of saving the same samples gives the same samples.</summary>
public class TableFormTests : FileTest
{
    private static readonly DateTime Evening = new(2025, 12, 31, 23, 59, 59);

    private static readonly Dictionary<string, Func<string>> Timed = new()
    {
        ["clean"] = () => Clean,
        ["semicolons"] = () => Clean.Replace(',', ';'),
        ["tabs"] = () => Clean.Replace(',', '\t'),
        ["spaces"] = () => Clean.Replace(',', ' '),
        ["aligned"] = () => Of("    Elapsed time    Lead II", i => $"{Seconds(i),16:F3}{Mv(i),11:F3}"),
        ["comma and space"] = () => Clean.Replace(",", ", "),
        ["decimal commas, semicolons"] = () => Clean.Replace(',', ';').Replace('.', ','),
        ["decimal commas, tabs"] = () => Clean.Replace(',', '\t').Replace('.', ','),
        ["decimal commas, spaces"] = () => Clean.Replace(',', ' ').Replace('.', ','),
        ["decimal commas, quoted"] = () => Of("\"t\",\"ecg\"", i => $"\"{Seconds(i)}\",\"{Mv(i)}\"").Replace('.', ','),
        ["Windows line ends"] = () => Clean.Replace("\n", "\r\n"),
        ["doubled line ends"] = () => Clean.Replace("\n", "\r\r\n"),
        ["old Mac line ends"] = () => Clean.Replace('\n', '\r').TrimEnd(),
        ["cut off in a row"] = () => Clean + "2",
        ["titles"] = () => "sep=,\nPatient 12, visit 3\nAge,45\nNotch filter: 50 Hz\n\n" + Clean,
        ["title and no header"] = () => "Resting study\n\n" + Clean.With(1, ""),
        ["blank and empty rows"] = () => Clean.Replace("\n0.400,", "\n\n \n,,\n0.400,") + ",,\n\n",
        ["units row"] = () => Clean.With(1, "time,II,V\n(s),(mV),(mV)"),
        ["lead named V"] = () => "Study,3b,rest\n" + Clean.With(1, "time,V,II"),
        ["group row"] = () => ",Leads,\n" + Clean,
        ["comments"] = () => Clean.With(1, "# made by a logger\n# time,ecg1,ecg2") + "# end\n",
        ["no header"] = () => Clean.With(1, ""),
        ["no header, time last"] = () => Of(null, i => $"{Mv(i)},{Seconds(i)}"),
        ["no header, whole numbers"] = () => Of(null, i => $"{i * 4},{Uv(i)}"),
        ["pandas index"] = () => Of(",time_s,ecg_mv,note", i => $"{i},{Seconds(i)},{Mv(i)},\"rest, supine\""),
        ["exponents in volts"] = () => Of("t [s],II [V]", i => $"{Seconds(i):E6},{Uv(i) / 1e6:E6}"),
        ["typographic minus"] = () => Clean.Replace('-', '\u2212'),
        ["other language"] = () => Clean.With(1, "Время (с),ECG1 (мВ),ECG2 (мВ)"),
        ["milliseconds"] = () => Of("time (ms),ecg (µV)", i => $"{i * 4},{Uv(i)}"),
        ["epoch seconds"] = () => Of("timestamp,ecg", i => $"{1_714_920_600 + Seconds(i):F3},{Mv(i)}"),
        ["epoch nanoseconds"] = () => Of("time,ecg,hr,rr", i => $"{Nanoseconds(i)},{Mv(i)},,"),
        ["clock over midnight"] = () => Of("time,ecg", i => $"{At(i):HH:mm:ss.fff},{Mv(i)}"),
        ["clock with AM and PM"] = () => Of("time,ecg", i => $"{At(i):M/d/yyyy h:mm:ss.fff tt},{Mv(i)}"),
        ["ISO dates"] = () => Of("time,ecg", i => $"{At(i):yyyy-MM-ddTHH:mm:ss.fff}+01:00,{Mv(i)}"),
        ["date column"] = () => Of("Datum;Zeit;EKG", i => $"{At(i):dd.MM.yyyy};{At(i):HH:mm:ss,fff};{Uv(i)}"),
        ["date and time between spaces"] = () => Of("time ecg", i => $"{At(i):yyyy-MM-dd HH:mm:ss.fff} {Mv(i)}"),
        ["rdsamp"] = () => Of("'Elapsed time','MLII'\n'hh:mm:ss.mmm','mV'", i => $"'0:{Seconds(i):00.000}',{Mv(i)}"),
        ["Polar Sensor Logger"] = () => Of(
            "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]",
            i => $"{At(i / 73 * 73):yyyy-MM-ddTHH:mm:ss.fff};{Nanoseconds(i)};{i * 4.0:F1};{Uv(i)}"),
        ["rate in a comment"] = () => "# notch 50 Hz, fs = 250 Hz\n" + Bare,
        ["rate above a header"] = () => Of("Sampling rate (Hz),250\nsample,ECG", i => $"{i},{Mv(i)}"),
        ["watch"] = () => Watch,
        ["watch, saved by a spreadsheet"] = () => Watch.Replace(',', '\t').Replace(".000\n", "\t\n"),
        ["watch, German"] = () => Of(
            "Name,Muster\nMessrate,\"250,000 Hertz\"\n\nAbleitung,Ableitung I\nEinheit,µV\n",
            i => $"{Uv(i):F3}").Replace('.', ','),
    };

    private static readonly Dictionary<string, Func<string>> Untimed = new()
    {
        ["bare"] = () => Bare,
        ["decimal commas"] = () => Bare.Replace('.', ','),
        ["one decimal after a comma"] = () => Of(null, i => $"{Uv(i):F1}").Replace('.', ','),
        ["title"] = () => "Resting study\n\n" + Bare,
        ["heart rate above"] = () => "Rate: 72 bpm\n" + Bare,
        ["header"] = () => "uV\n" + Of(null, i => $"{Uv(i)}"),
        ["double spaced"] = () => Bare.Replace("\n", "\n\n"),
        ["two leads of whole numbers"] = () => Of(null, i => $"{Uv(i)},{Uv(i) + 500}"),
        ["sample numbers"] = () => Of("'sample #','MLII'", i => $"{i},{Mv(i)}"),
        ["sample numbers called time"] = () => Of("time,ecg", i => $"{i},{Mv(i)}"),
        ["times that a spreadsheet rounded away"] = () => Of("time,ecg", i => $"1.71492E+18,{Mv(i)}"),
    };

    public static TheoryData<string> TimedForms => [.. Timed.Keys];

    public static TheoryData<string> UntimedForms => [.. Untimed.Keys];

    [Theory]
    [MemberData(nameof(TimedForms))]
    public void A_table_that_gives_its_rate_needs_no_options(string form) => AssertIsTheLead(OpenTable(Timed[form]()));

    [Theory]
    [MemberData(nameof(UntimedForms))]
    public void A_table_without_a_rate_asks_for_one(string form)
    {
        AssertRefused("--rate", () => OpenTable(Untimed[form]()));
        AssertIsTheLead(OpenTable(Untimed[form](), rateHz: 250));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1251, false)]
    [InlineData(1252, false)]
    public void The_micro_sign_is_read_in_every_encoding(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Recording watch = Recording.Open(
            Save("ecg.CSV", [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Watch)]));

        AssertIsTheLead(watch);
        Assert.Equal("Lead I", watch.Signals[0].Name);
        Assert.Empty(watch.Notes);
    }

    [Fact]
    public void A_dated_table_gives_its_start() => Assert.Equal(Evening, OpenTable(Timed["ISO dates"]()).Start);

    private static long Nanoseconds(int sample) => 1_714_920_600_000_000_000 + (sample * 4_000_000L);

    private static DateTime At(int sample) => Evening.AddMilliseconds(4 * sample);

    private static void AssertIsTheLead(Recording recording)
    {
        Leads leads = recording.SelectLeads();
        Assert.Equal(250, leads.RateHz);
        AssertClose(Lead, leads.ReadAll()[0]);
    }
}
