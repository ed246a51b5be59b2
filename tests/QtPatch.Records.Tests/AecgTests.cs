using QtPatch.Records.Reading;
using static QtPatch.Records.Tests.AecgFile;

namespace QtPatch.Records.Tests;

public class AecgTests : FileTest
{
    [Fact]
    public void Each_lead_is_scaled_and_placed_by_its_times()
    {
        Recording recording = Open(Sound);

        Assert.Equal(["II", "aVR"], Names(recording.Signals));
        Assert.Equal((500, new DateTime(2025, 3, 4, 9, 30, 0, 500)), (recording.Signals[0].RateHz, recording.Start));
        Assert.Equal(0.004, Assert.Single(recording.UnstoredGaps).Seconds, 1e-9);
        AssertClose([12.5, 5, 17.5, double.NaN, double.NaN, 27.5, 30], Samples(recording, 0));
        AssertClose([30, 35, 40, double.NaN, double.NaN, double.NaN, double.NaN], Samples(recording, 1));
    }

    [Theory]
    [InlineData("code=\"RHYTHM_WAVEFORM\"")]
    [InlineData("nullFlavor=\"NI\"")]
    public void A_rhythm_may_have_another_code_or_none(string code) =>
        AssertClose(Samples(Open(Sound)), Samples(Open(Sound.Replace("code=\"RHYTHM\"", code))));

    [Fact]
    public void What_is_not_read_is_said()
    {
        const string Head = "20250304093000";
        string printout = Series(Set(Head, Lead("II", "1")), Set(Head, Lead("II", "2 4")));
        Recording recording = Open(Of(printout, Series(Set(Head, Lead("I", "1")))));

        AssertClose([15, 20], Samples(recording));
        Assert.Collection(
            recording.Notes,
            note => Assert.Contains("the time that they share is read once", note),
            note => Assert.Contains("2 rhythm series; only the first is read", note));
    }

    [Theory]
    [InlineData("1 -2", "1 x", "'x' in the digits of 'II' is not a number")]
    [InlineData("1 -2", "1,2", "'1,2' in the digits of 'II' is not a number")]
    [InlineData("unit=\"mV\"", "unit=\"mm\"", "the scale of 'MDC_ECG_LEAD_AVR', '0.005 mm', cannot be read")]
    [InlineData("TIME_ABSOLUTE", "PRESSURE", "has no times")]
    [InlineData("value=\"2\"", "value=\"0.001\"", "the limit is 100000 Hz")]
    [InlineData("20250304093000.510", "20260304093000", "days; the limit is 31")]
    [InlineData("RHYTHM", "REPRESENTATIVE_BEAT", "holds no rhythm series")]
    [InlineData("</AnnotatedECG>", "", "is not well-formed XML")]
    public void A_bad_file_is_refused_on_opening(string sound, string bad, string cause) =>
        AssertRefused(cause, () => Open(Sound.Replace(sound, bad)));

    [Theory]
    [InlineData("000 006 012")]
    [InlineData("012 000 006")]
    [InlineData("012 006 000")]
    [InlineData("000 004 012")]
    public void Sets_are_joined_in_order_of_time_though_one_starts_a_sample_early(string startsMs)
    {
        string[] starts = startsMs.Split(' ');
        Recording recording = Open(Of(Series([.. starts.Select(ms =>
            Set($"20250304093000.{ms}", Lead("II", string.Join(' ', Enumerable.Range(3 * Rank(ms), 3)))))])));

        AssertClose(Enumerable.Range(0, 9).Select(count => 10 + (2.5 * count)), Samples(recording));
        Assert.Equal(new DateTime(2025, 3, 4, 9, 30, 0), recording.Start);
        Assert.Empty(recording.Notes);

        int Rank(string ms) => Array.IndexOf([.. starts.Order()], ms);
    }

    [Fact]
    public void Time_that_two_sets_share_is_read_once() => AssertClose(
        Enumerable.Range(0, 150).Select(count => 10 + (2.5 * count)),
        Samples(Open(Of(Series(
            Set("20250304093000.000", Lead("II", string.Join(' ', Enumerable.Range(0, 100)))),
            Set("20250304093000.100", Lead("II", string.Join(' ', Enumerable.Range(50, 100)))))))));

    [Theory]
    [InlineData("202503040930", "202503040931", 60)]
    [InlineData("2025030409", "2025030410", 3600)]
    [InlineData("20250330015958+0100", "20250330030002+0200", 4)]
    [InlineData("20251102015958.5-0400", "20251102010002.5-05", 4)]
    public void A_time_may_stop_at_the_minute_and_have_a_zone(string first, string second, double apartSeconds)
    {
        Recording recording = Open(Of(Series(Set(first, Lead("II", "1")), Set(second, Lead("II", "2")))));

        Assert.Equal(apartSeconds + 0.002, recording.DurationSeconds, 1e-6);
        Assert.Equal(first[..10], FormattableString.Invariant($"{recording.Start:yyyyMMddHH}"));
    }

    [Fact]
    public void A_missing_value_is_a_gap() =>
        AssertClose([12.5, double.NaN, 17.5], Samples(Open(Sound.Replace("1 -2", "1 nan")))[..3]);

    [Theory]
    [InlineData("ECG II")]
    [InlineData("Lead_II")]
    [InlineData("ii")]
    [InlineData("2:2\" displayName=\"Lead II")]
    public void A_label_may_stand_for_a_leads_code(string code) =>
        Assert.Equal(["II", "aVR"], Names(Open(Sound.Replace("MDC_ECG_LEAD_II", code)).Signals));

    [Fact]
    public void Codes_that_are_no_leads_are_listed() =>
        AssertRefused("its sequences are 'X_II', 'X_AVR'", () => Open(Sound.Replace("MDC_ECG_LEAD", "X")));

    [Fact]
    public void A_printouts_long_strip_is_taken_before_its_short_ones()
    {
        string[][] columns = [["I", "II", "III"], ["AVR", "AVL", "AVF"], ["V1", "V2", "V3"], ["V4", "V5", "V6"]];
        IEnumerable<string> page = columns.Select((leads, column) => Set(
            FormattableString.Invariant($"202503040930{2.5 * column:00.0}"),
            [.. leads.Select(lead => Lead(lead, string.Join(' ', Tables.Wave(1250))))]));
        string strip = Set("20250304093000", Lead("V1", string.Join(' ', Tables.Wave(5000))));
        Leads chosen = Open(Of(Series([.. page, strip]))).SelectLeads();

        Assert.Equal(["V1"], Names(chosen.Signals));
        Assert.DoesNotContain(double.NaN, chosen.ReadAll()[0]);
    }

    [Theory]
    [InlineData("<id root='HUGE'/>")]
    [InlineData("<text><![CDATA[HUGE]]></text>")]
    public void What_the_parser_would_hold_whole_has_a_limit(string element) =>
        AssertRefused("over the limit of 4 MB", () => Open(Of(element.Replace("HUGE", new string('1', 5 << 20)))));

    [Fact]
    public void What_other_programs_will_not_read_is_said() => Assert.Collection(
        Convert(
            OpenTable(Tables.Of("ecg1,ecg2", i => $"{Tables.Mv(i)},{(i == 9 ? null : Tables.Mv(i))}"), 250), "r.xml"),
        note => Assert.Contains("no start time", note),
        note => Assert.Contains("'ecg1' and 'ecg2' share the aECG code MDC_ECG_LEAD_CONFIG", note),
        note => Assert.Contains("3 sequence sets, and BioSig reads only one", note));

    [Fact]
    public void A_modified_limb_lead_has_its_code_and_keeps_its_name()
    {
        Convert(OpenTable(Tables.Clean.With(1, "t,MLII,MCL1")), "r.xml");

        Assert.Contains("\"MDC_ECG_LEAD_ML\"", File.ReadAllText(PathOf("r.xml")));
        Assert.Equal(["MLII", "MCL1"], Names(Recording.Open(PathOf("r.xml")).Signals));
    }

    [Fact]
    public void Nesting_has_a_limit() =>
        AssertRefused("more than 200 deep", () => Open(Of(string.Concat(Enumerable.Repeat("<a>", 1000)))));

    [Theory]
    [InlineData("<!DOCTYPE AnnotatedECG [<!ENTITY samples SYSTEM 'FOLDER/samples.txt'>]>")]
    [InlineData("<!DOCTYPE AnnotatedECG SYSTEM 'FOLDER/samples.dtd'>")]
    [InlineData("<!DOCTYPE AnnotatedECG [<!ENTITY samples '7 8'>]>")]
    public void No_entity_is_resolved(string declaration)
    {
        // Were either file read, the recording would be sound.
        Save("samples.txt", "7 8");
        Save("samples.dtd", "<!ENTITY samples '7 8'>");
        string declared = Sound.Replace("<!--", declaration.Replace("FOLDER", new Uri(Folder).AbsoluteUri) + "<!--");

        Assert.Equal(7, Samples(Open(declared)).Length);
        AssertRefused("undeclared entity 'samples'", () => Open(declared.Replace(">7 8<", ">&samples;<")));
    }

    [Theory]
    [InlineData("table.csv", 360)]
    [InlineData("copy.edf", 130.1657)]
    public void A_recording_comes_back_within_one_count(string source, double rateHz)
    {
        Recording table = OpenTable(
            Tables.Of("MLII (mV),V5 (mV),V5 (mV)", i => $"{Tables.Mv(i)},{(i % 250 < 9 ? null : Tables.Mv(i))},0.1"),
            rateHz);
        Convert(table, "copy.edf");
        Leads original = Recording.Open(PathOf(source), new ReadOptions { RateHz = rateHz }).SelectEcg();
        Convert(original.Recording, "r.xml");
        Leads copy = Recording.Open(PathOf("r.xml")).SelectEcg();

        Assert.Equal(["MLII", "V5", "V5 (3)"], Names(copy.Signals).Select(LeadNames.WithoutPrefix).Order());
        Assert.Equal(original.RateHz, copy.RateHz, 1e-6);
        AssertClose(original.ReadAll()[0], copy.Recording.SelectLeads(["MLII"]).ReadAll()[0], within: 1e-3);
        AssertClose(original.ReadAll()[1], copy.Recording.SelectLeads(["V5"]).ReadAll()[0], within: 1e-3);
    }

    private Recording Open(string xml) => Recording.Open(Save("r.xml", xml));
}
