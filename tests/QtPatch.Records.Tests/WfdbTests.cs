using System.Runtime.InteropServices;

namespace QtPatch.Records.Tests;

public class WfdbTests : FileTest
{
    [Theory]
    [InlineData("8", "05 FD 01", new[] { 5, 2, 3.0 })]
    [InlineData("16", "34 12 FE FF 00 80", new[] { 0x1234, -2, double.NaN })]
    [InlineData("16+2", "FF FF 01 00", new[] { 1.0 })]
    [InlineData("24", "56 34 12 FE FF FF 00 00 80", new[] { 0x123456, -2, double.NaN })]
    [InlineData("32", "78 56 34 12 00 00 00 80", new[] { 0x12345678, double.NaN })]
    [InlineData("61", "12 34 FF FE 80 00", new[] { 0x1234, -2, double.NaN })]
    [InlineData("80", "81 7E 00", new[] { 1, -2, double.NaN })]
    [InlineData("160", "01 80 FE 7F 00 00", new[] { 1, -2, double.NaN })]
    [InlineData("212", "23 F1 FE 00 08", new[] { 0x123, -2, double.NaN })]
    [InlineData("310", "02 00 FC 87", new[] { 1, -2, double.NaN })]
    [InlineData("311", "01 F8 0F 20", new[] { 1, -2, double.NaN })]
    public void Each_format_is_unpacked_and_its_lowest_count_is_a_gap(string format, string hex, double[] counts)
    {
        Save("r.dat", System.Convert.FromHexString(hex.Replace(" ", "")));

        AssertClose(counts, Samples(Recording.Open(Save("r.hea", $"r 1\nr.dat {format} 1/uV"))));
    }

    [Theory]
    [InlineData("", 500)]
    [InlineData("0 12 20", 400)]
    [InlineData("50(20)/mV 12 7", 1600)]
    [InlineData("-2/uV", -50)]
    [InlineData("1e5/V", 1000)]
    public void Gain_baseline_and_unit_give_microvolts(string scale, double microvolts)
    {
        SaveCounts("r.dat", 100);

        AssertClose([microvolts], Samples(Recording.Open(Save("r.hea", $"r 1 360\nr.dat 16 {scale}"))));
    }

    [Theory]
    [InlineData("r")]
    [InlineData("r.hea")]
    [InlineData("r.dat")]
    public void A_record_is_named_by_any_of_its_files(string name)
    {
        SaveCounts("r.dat", 100);
        Save("r.hea", "r 1\nr.dat 16");

        Assert.Equal("r", Recording.Open(PathOf(name)).Name);
    }

    [Theory]
    [InlineData("export/r", "export/r.dat")]
    [InlineData("data/100", "r.dat")]
    [InlineData(@"C:\export\r", @"C:\export\r.dat")]
    [InlineData("/lost/export/r", "/lost/export/r.dat")]
    public void A_folder_in_the_names_is_passed_over(string record, string file)
    {
        SaveCounts("r.dat", 100);

        AssertClose([500], Samples(Recording.Open(Save("r.hea", $"{record} 1\n{file} 16"))));
    }

    [Fact]
    public void Segments_may_differ_in_signals_and_gain_and_have_gaps_between()
    {
        SaveCounts("a.dat", 1, 2, 3, 4);
        SaveCounts("b.dat", 10);
        Save("layout.hea", "layout 2 250 0\n~ 0 1/uV 16 0 0 0 0 II\n~ 0 1/uV 16 0 0 0 0 V");
        Save("a.hea", "a 2 250 2\na.dat 16 1/uV 16 0 0 0 0 V\na.dat 16 1/uV 16 0 0 0 0 II");
        Save("b.hea", "b 1 250 1\nb.dat 16 2/uV 16 0 0 0 0 V");
        Save("r.hea", "r/4 2 250 4\nlayout 0\na 2\n~ 1\nb 1");
        double[][] leads = Recording.Open(PathOf("r")).SelectLeads().ReadAll();

        AssertClose([2, 4, double.NaN, double.NaN], leads[0]);
        AssertClose([1, 3, double.NaN, 5], leads[1]);
    }

    [Fact]
    public void A_slower_lead_is_interpolated_to_the_faster_one()
    {
        SaveCounts("r.dat", 1, 2, 10, 3, 4, 20);
        Leads leads = Recording.Open(Save("r.hea", "r 2 250\nr.dat 16x2 1/uV\nr.dat 16 1/uV")).SelectLeads();

        Assert.Equal(500, leads.RateHz);
        AssertClose([1, 2, 3, 4, 10, 15, 20, 20], leads.ReadAll().SelectMany(lead => lead));
    }

    [Theory]
    [InlineData("r 1 250 9000000000\nr.dat 16", "says 36000000 s, but r.dat holds 0.012 s")]
    [InlineData("r 2000000000 250\nr.dat 16", "1 to 512 can be read")]
    [InlineData("r 1 1e9\nr.dat 16", "the limit is 100000 Hz")]
    [InlineData("r 1 0\nr.dat 16", "a rate of 0 Hz")]
    [InlineData("r 1 250\nr.dat 16x99999999", "the limit is 16384")]
    [InlineData("r 2 250\nr.dat 16", "announces 2 signals, but the header describes 1")]
    [InlineData("r 1 250\n# note\nr.dat 16 2,5", "line 3: '2,5' is not a valid gain")]
    [InlineData("r 1 250\nr.dat 17", "no storage format 17")]
    [InlineData("r 1 250\nlost.dat 16", "'lost.dat' is missing")]
    [InlineData("r 2 250\nr.dat 16\nr.dat 212", "differ in storage format")]
    [InlineData("r/1 1 250\nr 3", "segments of its own")]
    [InlineData("# nothing", "the header is empty")]
    public void A_bad_header_is_refused_on_opening(string header, string cause)
    {
        SaveCounts("r.dat", 1, 2, 3);

        AssertRefused(cause, () => Recording.Open(Save("r.hea", header)));
    }

    [Fact]
    public void Memory_does_not_grow_with_length()
    {
        Save("r.dat", new byte[6_000_000]);
        Leads leads = Recording.Open(Save("r.hea", "r 2 250\nr.dat 212\nr.dat 212")).SelectLeads();
        double[][] block = leads.NewBlock();
        (long samples, long before) = (0, GC.GetAllocatedBytesForCurrentThread());
        using SampleReader reader = leads.Open();
        for (int count; (count = reader.Read(block)) > 0;)
        {
            samples += count;
        }

        Assert.Equal(2_000_000, samples);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
    }

    private void SaveCounts(string name, params short[] counts) =>
        Save(name, MemoryMarshal.AsBytes(counts.AsSpan()).ToArray());
}
