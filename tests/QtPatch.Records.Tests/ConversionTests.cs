using QtPatch.Records.Wfdb;
using QtPatch.Records.Writing;

namespace QtPatch.Records.Tests;

public class ConversionTests : FileTest
{
    private readonly List<string> _notes = [];

    [DataTheory("formats")]
    [InlineData("ludb/1", "edf csv hea")]
    [InlineData("formats/wfdb/100_3chan", "csv edf hea")]
    [InlineData("formats/wfdb/041s", "edf hea bdf")]
    [InlineData("formats/wfdb/test01_00s_skew", "hea csv edf")]
    [InlineData("formats/wfdb/binformats", "hea")]
    [InlineData("formats/edf/test_subsecond.edf", "hea edf")]
    [InlineData("formats/edf/test_generator.bdf", "hea bdf")]
    [InlineData("formats/text/chest-strap.csv", "edf hea csv")]
    [InlineData("formats/text/watch-export.csv", "hea csv")]
    public void A_chain_of_conversions_stays_within_one_count(string input, string formats)
    {
        Recording original = Recording.Open(TestData.PathOf(input));
        double[] counts =
            [.. new Source(Conversion.Select(original, []), _ => { }).Survey().Select(extent => extent.Step)];
        Recording copy = original;
        foreach (string format in formats.Split(' '))
        {
            copy = Convert(copy, $"copy.{format}");

            Assert.Equal(
                original.Signals.Select(s => (s.Name, s.IsVoltage)), copy.Signals.Select(s => (s.Name, s.IsVoltage)));
            foreach ((int index, Signal signal) in original.Signals.Index())
            {
                Assert.Equal(signal.RateHz, copy.Signals[index].RateHz, signal.RateHz * 1e-7);
                AssertClose(Samples(original, index), Samples(copy, index), counts[index]);
            }
        }
    }

    [Theory]
    [InlineData("hea")]
    [InlineData("edf")]
    [InlineData("bdf")]
    public void Gaps_length_and_start_survive(string format)
    {
        Recording original = Recording.Open(Save("r.edf", new EdfFile("+0.25", "+3.254").Bytes()));
        Recording copy = Convert(original, $"copy.{format}");

        AssertClose(Samples(original), Samples(copy), 0.01);
        Assert.Equal(original.Start, copy.Start);
        Assert.Empty(_notes);
    }

    [Fact]
    public void An_electrode_offset_costs_no_resolution_and_the_checksum_is_right()
    {
        Recording table = OpenTable(Tables.Of("ecg (uV)", i => $"{Tables.Uv(i) + 300_000}"), rateHz: 513.6);
        Recording copy = Convert(table, "copy.hea");
        byte[] stored = File.ReadAllBytes(PathOf("copy.dat"));

        AssertClose(Samples(table), Samples(copy));
        Assert.Equal(2 * Tables.Rows, stored.Length);
        Assert.Equal(
            (short)stored.Chunk(2).Sum(pair => BitConverter.ToInt16(pair)),
            new WfdbHeader(copy.Path).Signals[0].Checksum);
    }

    [Fact]
    public void Rounding_that_EDF_forces_is_said()
    {
        Convert(OpenTable(Tables.Of(null, i => $"{(i == 9 ? 900 : Tables.Mv(i))}", 2000), rateHz: 250), "copy.edf");

        Assert.Contains("is rounded to 14 uV", Assert.Single(_notes));
    }

    [Fact]
    public void A_name_stays_text_in_a_spreadsheet()
    {
        Convert(OpenTable(Tables.Clean.With(1, "t,\"=A1, ECG (mV)\",ECG2 (mV)")), "copy.csv");

        Assert.Equal(
            ["time (s),\"'=A1, ECG (mV)\",ECG2 (mV)", "0.000,-0.050,0.050"],
            File.ReadLines(PathOf("copy.csv")).Take(2));
    }

    [Theory]
    [InlineData("r.hea", "is an input")]
    [InlineData("data.hea", "is an input")]
    [InlineData("my copy.hea", "only letters, digits")]
    public void A_refused_conversion_leaves_the_folder_as_it_was(string output, string cause)
    {
        Save("data.dat", [1, 0, 2, 0]);
        Recording record = Recording.Open(Save("r.hea", "r 1\ndata.dat 16"));

        AssertRefused(cause, () => Convert(record, output));
        Assert.Equal([PathOf("data.dat"), PathOf("r.hea")], Directory.GetFiles(Folder).Order());
        AssertClose([5, 10], Samples(record));
    }

    private Recording Convert(Recording recording, string name)
    {
        Conversion.Write(Conversion.Select(recording, []), PathOf(name), _notes.Add, _ => { });
        return Recording.Open(PathOf(name));
    }
}
