using System.Globalization;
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
        ["negatives in brackets"] = () => Of("t,ecg", i => $"{Seconds(i)},{Mv(i):0.000;(0.000)}"),
        ["minus behind"] = () => Of("t,ecg", i => $"{Seconds(i)},{Mv(i):0.000;0.000-}"),
        ["full-width digits"] = () => string.Concat(Clean.Select(c => c is >= '-' and <= '9' ? (char)(c + 0xFEE0) : c)),
        ["thousands with spaces"] = () => Of("t;ecg", i => $"{Seconds(i)};{Uv(i):N0}").Replace(',', '\u00a0'),
        ["thousands and decimals"] = () => Of("time (ms);ecg", i => $"{4 * i:N1};{Uv(i):N2}"),
        ["millions"] = () => Of("time (ms);ecg", i => $"{5_000_000 + (4 * i):N0};{Uv(i)}").Replace(',', '.'),
        ["other language"] = () => Clean.With(1, "Время (с),ECG1 (мВ),ECG2 (мВ)"),
        ["milliseconds"] = () => Of("time (ms),ecg (µV)", i => $"{i * 4},{Uv(i)}"),
        ["epoch seconds"] = () => Of("timestamp,ecg", i => $"{1_714_920_600 + Seconds(i):F3},{Mv(i)}"),
        ["epoch nanoseconds"] = () => Of("time,ecg,hr,rr", i => $"{Nanoseconds(i)},{Mv(i)},,"),
        ["clock over midnight"] = () => Of("time,ecg", i => $"{At(i):HH:mm:ss.fff},{Mv(i)}"),
        ["clock with AM and PM"] = () => Of("time,ecg", i => $"{At(i):M/d/yyyy h:mm:ss.fff tt},{Mv(i)}"),
        ["clock with a colon before the ms"] = () => Of("time,ecg", i => $"{At(i):HH:mm:ss:fff},{Mv(i)}"),
        ["pandas durations"] = () => Of("time,ecg", i => $"0 days 00:00:{Seconds(i):00.000000},{Mv(i)}"),
        ["samples a second in a note"] = () => "ADS1292R, 250 SPS\n" + Bare,
        ["a sensor that only rises"] = () => Of("fs = 250 Hz\nEDA,ECG", i => $"{3 + (i / 23 * 0.1):F1},{Mv(i)}"),
        ["a time within a frame"] = () => Of(null, i => $"\e[0;32m>ecg:{4 * i}:{Uv(i)}\e[0m"),
        ["ISO dates"] = () => Of("time,ecg", i => $"{At(i):yyyy-MM-ddTHH:mm:ss.fff}+01:00,{Mv(i)}"),
        ["a month's name"] = () => Of("time,ecg", i => $"{At(i):d MMM yyyy HH:mm:ss.fff},{Mv(i)}"),
        ["a month's name first"] = () => Of("time;ecg", i => $"{At(i):MMMM d, yyyy h:mm:ss.fff tt};{Mv(i)}"),
        ["the header again"] = () => Clean.Replace("\n0.400,", "\ntime (s),ECG1 (mV),ECG2 (mV)\n0.400,"),
        ["a row of totals"] = () => Clean + "Total,12.5,-12.5\n",
        ["date column"] = () => Of("Datum;Zeit;EKG", i => $"{At(i):dd.MM.yyyy};{At(i):HH:mm:ss,fff};{Uv(i)}"),
        ["date and time between spaces"] = () => Of("time ecg", i => $"{At(i):yyyy-MM-dd HH:mm:ss.fff} {Mv(i)}"),
        ["rdsamp"] = () => Of("'Elapsed time','MLII'\n'hh:mm:ss.mmm','mV'", i => $"'0:{Seconds(i):00.000}',{Mv(i)}"),
        ["Polar Sensor Logger"] = () => Of(
            "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]",
            i => $"{At(i / 73 * 73):yyyy-MM-ddTHH:mm:ss.fff};{Nanoseconds(i)};{i * 4.0:F1};{Uv(i)}"),
        ["rate in a comment"] = () => "# notch 50 Hz, fs = 250 Hz\n" + Bare,
        ["rate above a header"] = () => Of("Sampling rate (Hz),250\nsample,ECG", i => $"{i},{Mv(i)}"),
        ["period in a note"] = () => "Interval=\t0.004 s\n" + Bare,
        ["in one cell"] = () => $"date,frequency,duration,signal\n\"2025-03-04 09:30:00\",250,2,\"{InARow(',')}\"\n",
        ["in brackets in a cell"] = () => $"ecg (mV);sample rate\n[{InARow(' ')}];250",
        ["in a cell without quotes"] = () => $"id;fs;ecg\n7;250;{InARow(',')}\n;;\n",
        ["in the last cells"] = () => $"date,type,frequency,signal\n2025-03-04,1,250,{InARow(',')}",
        ["a list of channels in each row"] = () =>
            Of("time,values", i => $"{Seconds(i)},\"[{Uv(i)}, 900, 0, 900, 0]\""),
        ["a time before a label"] = () => Of(null, i => $"{4 * i} ECG:{Uv(i)}"),
        ["a row of times above a row of samples"] =
            () => $"time,{Of(null, i => $"{Seconds(i)}").TrimEnd().Replace('\n', ',')}\nII,{InARow(',')}\n",
        ["a packet in each row"] = () => "timestamp,samples\n" + string.Concat(
            Lead.Chunk(20).Select((packet, i) => $"{5000 + (80 * i)},\"[{string.Join(", ", packet)}]\"\n")),
        ["serial monitor with its clock"] = () => Of(null, i => $"{At(i / 8 * 8):HH:mm:ss.fff} -> {Uv(i)}"),
        ["serial monitor with labels"] = () => Of(null, i => $"{At(i):HH:mm:ss.fff} -> ECG:{Uv(i)},BPM:72"),
        ["labelled times"] = () => Of(null, i => $"t={4 * i} ecg={Uv(i)}"),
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
        ["one line, spaces"] = () => InARow(' '),
        ["one line, decimal commas"] = () => InARow(';').Replace('.', ',') + "\r\n",
        ["one line in brackets"] = () => $"[{InARow(',').Replace(",", ", ")}]",
        ["a line for each lead"] = () => $"Study 3\nII\t{InARow('\t')}\nV5\t{InARow('\t')}\n",
        ["labels"] = () => Of("G:12", i => $"ECG:{Uv(i)}") + "EC",
        ["labels with spaces and units"] = () => Of(null, i => $"Heart rate: 72, ECG value: {Mv(i)} mV"),
        ["labels in turn"] = () => Of(null, i => $">bpm:72\n>ecg:{Uv(i)}"),
        ["a letter before each value"] = () => Of("Ready", i => $"S{Uv(i)}") + "S",
        ["bytes as Python prints them"] = () => Of(null, i => $@"b'{Mv(i)}\r\n'"),
        ["tuples"] = () => Of(null, i => $"({Uv(i)},)"),
        ["each value in brackets"] = () => Of(null, i => $"({Uv(i)})"),
        ["packet numbers"] = () => Of("packet,ecg", i => $"{i / 20},{Mv(i)}"),
        ["start-up chatter"] = () => "rst:0x1 (POWERON_RESET),boot:0x13\nload:0x3fff0030,len:1344\nReady\n" + Bare,
        ["garbled start"] = () => "\u0001\u0002x\0\0ets Jun 8\n" + Bare,
        ["messages between samples"] = () => Bare.Replace("\n1.1", "\nBeat! BPM: 72, battery 80 %\n1.1"),
        ["a counter that wraps"] = () => Of("counter,ecg", i => $"{i % 16},{Mv(i)}"),
        ["double spaced"] = () => Bare.Replace("\n", "\n\n"),
        ["minus zero"] = () => Of(null, i => $"{Uv(i)},{i / 9 % 2}").Replace("\n0,", "\n-0,").Replace(",0\n", ",-0\n"),
        ["counts printed without their sign"] = () => Of(null, i => $"{(ushort)(short)Uv(i)}"),
        ["counts of 24 bits without their sign"] = () => Of(null, i => $"{(int)Uv(i) & 0xFFFFFF}"),
        ["many titles"] = () => string.Concat(Enumerable.Range(0, 1000).Select(i => $"Note {i}, taken down\n")) + Bare,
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

    [Theory]
    [InlineData("采样速率,512赫兹", "导联,导联I", "单位,µV", '.')]
    [InlineData("Частота,\"511,9 герц\"", "Отведение,Отведение I", "Единица,мкВ", ',')]
    [InlineData("Näytetaajuus;512 hertsiä", "Kytkentä;Kytkentä I", "Yksikkö;µV", ',')]
    [InlineData("Yksikkö,µV", "Kytkentä,Kytkentä I", "Näytetaajuus,512 hertsiä", '.')]
    [InlineData("512赫兹,采样速率", "导联I,导联", "µV,单位", '.')]
    [InlineData("معدل العينة,٥١٢ هرتز", "المسرى,المسرى I", "الوحدة,µV", '.')]
    public void A_watch_export_is_known_in_any_language(string rate, string lead, string unit, char decimalMark)
    {
        string samples = Of(null, i => $"{Math.Abs(Uv(i)) + 1.125}").Replace('.', decimalMark);
        Recording watch = OpenTable($"名前,Sample\n症状,\n设备,\"Watch6,2\"\n{rate}\n\n\n{lead}\n{unit}\n\n{samples}");

        Assert.Equal(512, watch.SelectLeads().RateHz, 0.11);
        AssertClose(Lead.Select(value => Math.Abs(value) + 1.125), Samples(watch));
        Assert.Empty(watch.Notes);
    }

    [Fact]
    public void A_watch_export_may_spell_its_unit_in_its_own_language()
    {
        Leads leads = OpenTable(Of("名前,Sample\n周波数,512ヘルツ\nリード,リードI\n単位,マイクロボルト", i => $"{Uv(i)}"))
            .SelectLeads();

        Assert.Equal(512, leads.RateHz);
        AssertClose(Lead, leads.ReadAll()[0]);
    }

    [Fact]
    public void Notes_like_a_watchs_leave_a_table_its_header() => Assert.Equal(
        ["resp", "ecg"],
        Names(OpenTable(Of("Rate,500 Hz\nLead,I\nUnit,uV\nresp,ecg", i => $"{i % 50},{Uv(i)}")).Signals));

    [Theory]
    [InlineData("{0}", "Elektrode ab")]
    [InlineData("{0}", "---")]
    [InlineData("ECG: {0}", "! Check electrodes")]
    [InlineData("ECG: {0}", "Error: 5")]
    [InlineData("{0}", "*** 2 electrodes loose ***")]
    [InlineData("{0}", "# no contact")]
    [InlineData("{0}", "[W] (1532) ecg: waiting")]
    [InlineData("{0}", "????")]
    [InlineData("ECG: {0}", "2 electrodes off")]
    [InlineData("ECG: {0}", "ECG: leads off")]
    [InlineData("{0}", "!")]
    [InlineData("{0}", "Leads off!")]
    [InlineData("ECG:{0}", "!")]
    [InlineData("ECG:{0}", "LO")]
    [InlineData("{0} 0", "Error: lead off")]
    public void A_serial_log_has_a_gap_while_a_lead_is_off(string format, string whileOff)
    {
        IEnumerable<string> lines = Wave(3000).Select((value, i) =>
            i is >= 300 and < 1800 ? whileOff : string.Format(CultureInfo.InvariantCulture, format, value));

        AssertClose(
            Wave(3000).Select((value, i) => i is >= 300 and < 1800 ? double.NaN : value),
            Samples(OpenTable(string.Join("\r\n", lines), rateHz: 250)));
    }

    [Fact]
    public void One_line_may_be_longer_than_a_row_of_a_table() =>
        AssertClose(Wave(60_000), Samples(OpenTable($"fs,ecg\n250,\"{string.Join(',', Wave(60_000))}\"")));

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
