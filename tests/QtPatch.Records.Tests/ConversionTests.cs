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
            copy = Copy(copy, $"copy.{format}");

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
        Recording copy = Copy(original, $"copy.{format}");

        AssertClose(Samples(original), Samples(copy), 0.01);
        Assert.Equal(original.Start, copy.Start);
        Assert.Empty(_notes);
    }

    [Theory]
    [InlineData("edf")]
    [InlineData("bdf")]
    public void Each_signals_own_gaps_survive_in_EDF(string format)
    {
        Recording table = OpenTable(
            Tables.Of("ecg1 (mV),ecg2 (mV)", i => $"{At(i % 7 != 0, i)},{At(i is < 200 or > 590, i)}"), rateHz: 513.6);
        Recording copy = Copy(table, $"copy.{format}");

        AssertClose(Samples(table, 0), Samples(copy, 0), 0.1);
        AssertClose(Samples(table, 1), Samples(copy, 1), 0.1);

        static double At(bool isKept, int i) => isKept ? Tables.Mv(i) : double.NaN;
    }

    [Theory]
    [InlineData("13:05:09 25/04/1979", "edf", "its date, 1979-04-25, is left out")]
    [InlineData("13:05:09 25/04/2150", "edf", "its date, 2150-04-25, is left out")]
    [InlineData("13:05:09", "edf", null)]
    [InlineData("13:5:9", "hea", null)]
    public void A_time_of_day_is_kept_without_its_date(string start, string format, string? note)
    {
        Save("r.dat", new byte[20]);
        Recording copy = Copy(Recording.Open(Save("r.hea", $"r 1 250 10 {start}\nr.dat 16 200")), $"copy.{format}");

        Assert.Equal((null, new TimeOnly(13, 5, 9)), (copy.Start, copy.StartTime));
        Assert.Equal(note, _notes.SingleOrDefault()?.Split(':')[0]);
    }

    [Fact]
    public void A_dash_in_a_WFDB_name_is_said() =>
        Assert.Contains("no - in a record's name", Assert.Single(Convert(OpenTable(Tables.Clean), "a-b.hea")));

    [Theory]
    [InlineData("心电", "edf")]
    [InlineData("a long name that ends in ECG", "edf")]
    [InlineData("foo", "edf")]
    [InlineData("foo", "hea")]
    [InlineData("foo", "xml")]
    public void The_ECG_is_found_again_whatever_its_name(string name, string format) => AssertClose(
        Tables.Lead,
        Copy(OpenTable(Tables.Of(name + " (uV)", i => $"{Tables.Uv(i)}"), 250), $"copy.{format}")
            .SelectLeads().ReadAll()[0],
        within: 0.1);

    [Fact]
    public void What_could_not_be_read_again_is_not_written()
    {
        Convert(OpenTable(Tables.Clean), "r.hea");
        Recording tooLarge = Recording.Open(Save("r.hea", File.ReadAllText(PathOf("r.hea")).Replace("/mV", "/V")));

        AssertRefused("could not be read again: 'ECG1' swings by", () => Convert(tooLarge, "copy.csv"));
        Assert.False(File.Exists(PathOf("copy.csv")));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("hea")]
    [InlineData("edf")]
    [InlineData("xml")]
    public void Skipping_comes_to_the_same_samples_as_reading(string format)
    {
        Recording copy =
            Copy(Recording.Open(Save("r.edf", new EdfFile("+0", "+0.1", "+0.112").Bytes())), $"c.{format}");
        foreach (Leads leads in new[] { copy.SelectLeads(), Recording.Open(PathOf("r.edf")).SelectLeads() })
        {
            Assert.All(Enumerable.Range(0, (int)leads.Length), skipped =>
            {
                double[][] block = leads.NewBlock(40);
                using SampleReader reader = leads.Open();
                reader.Skip(skipped);
                AssertClose(leads.ReadAll()[0][skipped..], block[0].Take(reader.Read(block)));
            });
        }
    }

    [Fact]
    public void An_electrode_offset_costs_no_resolution_and_the_checksum_is_right()
    {
        Recording table = OpenTable(Tables.Of("ecg (uV)", i => $"{Tables.Uv(i) + 300_000}"), rateHz: 513.6);
        Recording copy = Copy(table, "copy.hea");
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
        Copy(OpenTable(Tables.Of(null, i => $"{(i == 9 ? 900 : Tables.Mv(i))}", 2000), rateHz: 250), "copy.edf");

        Assert.Contains("is rounded to 14 uV", Assert.Single(_notes));
    }

    [Fact]
    public void A_name_stays_text_in_a_spreadsheet()
    {
        Copy(OpenTable(Tables.Clean.With(1, "t,\"=A1, ECG (mV)\",ECG2 (mV)")), "copy.csv");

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

        AssertRefused(cause, () => Copy(record, output));
        Assert.Equal([PathOf("data.dat"), PathOf("r.hea")], Directory.GetFileSystemEntries(Folder).Order());
        AssertClose([5, 10], Samples(record));
    }

    private Recording Copy(Recording recording, string name)
    {
        _notes.AddRange(Convert(recording, name));
        return Recording.Open(PathOf(name));
    }
}
