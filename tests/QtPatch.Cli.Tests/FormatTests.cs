using System.Text.Json;
using System.Xml.Linq;
using QtPatch.Records;

namespace QtPatch.Cli.Tests;

/// <summary>A recording gives the same result whatever file it comes in.</summary>
public sealed class FormatTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [DataFact("formats")]
    public void A_record_gives_the_same_QT_as_WFDB_and_as_EDF() => Assert.Equal(
        QtMs(TestData.PathOf("qtdb/sel16272")), QtMs(TestData.PathOf("formats/edf/sel16272.edf")), tolerance: 5);

    [DataFact("formats")]
    public void A_table_bare_numbers_and_a_watch_export_agree_on_one_lead()
    {
        double[] qtMs =
        [
            QtMs(TestData.PathOf("formats/text/two-leads.csv"), "--leads", "ecg1"),
            QtMs(TestData.PathOf("formats/text/bare-250hz.txt"), "--rate", "250"),
            QtMs(TestData.PathOf("formats/text/watch-export.csv")),
        ];

        Assert.InRange(qtMs.Max() - qtMs.Min(), 0, 8);
    }

    [DataFact("formats")]
    public void The_chest_strap_gives_a_rate_and_a_QT()
    {
        string path = TestData.PathOf("formats/text/chest-strap.csv");
        CliRun run = CliRun.Of("analyze", path, "--json").Succeeded();

        Assert.Equal(119.85, run.Json.GetProperty("duration_s").GetDouble(), 0.01);
        Assert.InRange(run.Json.GetProperty("heart_rate_bpm").GetDouble(), 80, 95);
        Assert.InRange(run.Json.GetProperty("qt_ms").GetDouble(), 320, 380);
        Assert.Contains("they are in ns", run.Error);
        Assert.Contains("they are in mV", run.Error);
    }

    [Theory]
    [InlineData("copy.hea")]
    [InlineData("copy.EDF")]
    [InlineData("copy.xml")]
    [InlineData("new folder/copy.csv")]
    public void A_converted_lead_gives_the_same_QT(string name)
    {
        string record = _scratch.Record("heart");
        CliRun.Of("convert", record, _scratch.PathOf(name), "--leads", "i").Succeeded();
        JsonElement copy = CliRun.Of("analyze", _scratch.PathOf(name), "--json").Succeeded().Json;

        Assert.Equal("I", Assert.Single(copy.GetProperty("leads").EnumerateArray()).GetString());
        Assert.Equal(QtMs(record, "--leads", "I"), copy.GetProperty("qt_ms").GetDouble(), tolerance: 1);
    }

    [Fact]
    public void The_aecg_result_holds_the_samples_and_each_beats_marks()
    {
        string record = _scratch.Record("heart");
        JsonElement summary = CliRun.Of("analyze", record, "--out", _scratch.PathOf("out"), "--aecg", "--json").Json;
        string aecg = _scratch.PathOf("out/heart.aecg.xml");
        XElement[] beats = [.. XDocument.Load(aecg).Descendants().Where(element => CodeOf(element) == "MDC_ECG_BEAT")];
        string[] firstRow = File.ReadLines(_scratch.PathOf("out/heart.beats.csv")).ElementAt(1).Split(',');

        Assert.Equal(Recording.Open(record).SelectLeads().ReadAll(), Recording.Open(aecg).SelectLeads().ReadAll());
        Assert.Equal(summary.GetProperty("beats").GetInt32(), beats.Length);
        Assert.Equal((firstRow[1], firstRow[3]), (Seconds(Named("low").First()), Seconds(Named("high").Last())));

        IEnumerable<XElement> Named(string name) => beats[0].Descendants().Where(part => part.Name.LocalName == name);

        static string CodeOf(XElement element) => (string)element.Elements().FirstOrDefault()?.Attribute("code");

        static string Seconds(XElement mark) =>
            FormattableString.Invariant($"{(double)mark.Attribute("value") / 1000:F3}");
    }

    [Fact]
    public void A_high_pass_that_cannot_be_undone_is_said()
    {
        // After the fixed part, and 136 bytes of other fields each for the lead and the annotations.
        const int FiltersAt = 256 + (2 * 136);
        string edf = _scratch.PathOf("muscle.edf");
        CliRun.Of("convert", _scratch.Record("heart", seconds: 3), edf, "--leads", "II").Succeeded();
        byte[] bytes = File.ReadAllBytes(edf);
        "HP:10Hz"u8.CopyTo(bytes.AsSpan(FiltersAt));
        File.WriteAllBytes(edf, bytes);

        Assert.Contains("high-pass at 10 Hz cannot be undone", CliRun.Of("analyze", edf).Succeeded().Error);
    }

    [Theory]
    [InlineData("in/heart", "in/heart.hea", 1, "is an input")]
    [InlineData("in/lost", "in/copy.edf", 1, "lost: no such file")]
    [InlineData("in/heart", "in/copy.xlsx", 2, "must end in one of")]
    public void A_refused_conversion_costs_one_line_and_writes_nothing(string from, string to, int status, string cause)
    {
        _scratch.Record("in/heart", seconds: 1);
        CliRun run = CliRun.Of("convert", _scratch.PathOf(from), _scratch.PathOf(to));

        Assert.Equal(status, run.Status);
        Assert.Contains(cause, Assert.Single(run.ErrorLines));
        Assert.Equal(["heart.dat", "heart.hea"], _scratch.FilesIn("in"));
    }

    private static double QtMs(params string[] input) =>
        CliRun.Of(["analyze", .. input, "--json"]).Succeeded().Json.GetProperty("qt_ms").GetDouble();
}
