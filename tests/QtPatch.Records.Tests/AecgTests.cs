using QtPatch.Records.Reading;
using QtPatch.Records.Writing;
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
            note => Assert.Contains("only the longest is read", note),
            note => Assert.Contains("2 rhythm series; only the first is read", note));
    }

    [Theory]
    [InlineData("1 -2", "1 x", "'x' in its digits is not a number")]
    [InlineData("1 -2", "1,2", "'1,2' in its digits is not a number")]
    [InlineData("unit=\"mV\"", "unit=\"mm\"", "the scale of 'MDC_ECG_LEAD_AVR', '0.005 mm', cannot be read")]
    [InlineData("TIME_ABSOLUTE", "PRESSURE", "has no times")]
    [InlineData("value=\"2\"", "value=\"0.001\"", "the limit is 100000 Hz")]
    [InlineData("20250304093000.510", "20260304093000", "days; the limit is 31")]
    [InlineData("RHYTHM", "REPRESENTATIVE_BEAT", "holds no rhythm series")]
    [InlineData("</AnnotatedECG>", "", "is not well-formed XML")]
    public void A_bad_file_is_refused_on_opening(string sound, string bad, string cause) =>
        AssertRefused(cause, () => Open(Sound.Replace(sound, bad)));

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
        Conversion.Write(table.SelectEcg(), PathOf("copy.edf"), Assert.Fail, _ => { });
        Leads original = Recording.Open(PathOf(source), new ReadOptions { RateHz = rateHz }).SelectEcg();
        Conversion.Write(original, PathOf("r.xml"), Assert.Fail, _ => { });
        Leads copy = Recording.Open(PathOf("r.xml")).SelectEcg();

        Assert.Equal(["MLII", "V5", "V5 (3)"], Names(copy.Signals).Select(LeadNames.WithoutPrefix).Order());
        Assert.Equal(original.RateHz, copy.RateHz, 1e-6);
        AssertClose(original.ReadAll()[0], copy.Recording.SelectLeads(["MLII"]).ReadAll()[0], within: 1e-3);
        AssertClose(original.ReadAll()[1], copy.Recording.SelectLeads(["V5"]).ReadAll()[0], within: 1e-3);
    }

    private Recording Open(string xml) => Recording.Open(Save("r.xml", xml));
}
