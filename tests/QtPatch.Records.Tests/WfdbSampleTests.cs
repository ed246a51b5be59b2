using QtPatch.Records.Wfdb;

namespace QtPatch.Records.Tests;

/// <summary>PhysioNet's own samples of each WFDB feature.</summary>
public class WfdbSampleTests : FileTest
{
    [DataTheory("formats")]
    [InlineData("formats/wfdb", 13)]
    [InlineData("qtdb", 1)]
    [InlineData("ludb", 1)]
    [InlineData("mitdb", 1)]
    public void Every_signal_reproduces_its_headers_checksum(string folder, int fewestRecords)
    {
        WfdbHeader[] headers =
        [
            .. Directory.GetFiles(TestData.PathOf(folder), "*.hea")
                .Where(path => !path.Contains("flac_"))
                .Select(path => new WfdbHeader(path))
                .Where(header => header.Segments.Count == 0),
        ];

        Assert.InRange(headers.Length, fewestRecords, int.MaxValue);
        foreach (WfdbHeader header in headers)
        {
            Recording recording = Recording.Open(header.Path);
            Assert.DoesNotContain(recording.Notes, note => note.Contains("checksum"));
            Assert.All(header.Signals, (line, i) => Assert.Equal(line.Checksum, Checksum(recording, header, i)));
        }
    }

    [DataFact("formats")]
    public void Skew_moves_a_signal_earlier_and_leaves_a_gap_at_its_end()
    {
        double[] plain = Samples(Open("test01_00s"), 1);

        AssertClose([.. plain[3..], double.NaN, double.NaN, double.NaN], Samples(Open("test01_00s_skew"), 1));
    }

    [DataFact("formats")]
    public void Segments_follow_one_another_and_each_signal_keeps_its_rate()
    {
        Recording whole = Open("041s");

        Assert.Equal([500, 500, 500, 125, 125, 125, 125], whole.Signals.Select(signal => signal.RateHz));
        AssertClose([.. Samples(Open("041s01"), 1), .. Samples(Open("041s02"), 1)], Samples(whole, 1));
        Assert.Equal(new DateTime(1994, 10, 26, 8, 26, 4), whole.Start);
        Assert.Equal(5, whole.Files.Count);
    }

    [DataFact("formats")]
    public void A_header_with_no_length_takes_it_from_the_file() =>
        Assert.Equal(82_500, Open("a103l-no-len").SelectLeads().Length);

    [DataFact("formats")]
    public void Flac_is_refused_by_name() => AssertRefused("FLAC", () => Open("flac_3_constant"));

    [DataFact("formats")]
    public void Of_fifteen_leads_in_two_files_II_and_V5_are_the_default()
    {
        Assert.Equal(15, Open("s0010_re").SelectEcg().Signals.Count);
        Assert.Equal(["ii", "v5"], Names(Open("s0010_re").SelectLeads().Signals));
    }

    private static Recording Open(string name) => Recording.Open(TestData.PathOf($"formats/wfdb/{name}"));

    /// <summary>From the values as a caller gets them, turned back into counts.</summary>
    private static short Checksum(Recording recording, WfdbHeader header, int index)
    {
        SignalLine line = header.Signals[index];

        // The checksum also covers the samples that skew puts before the start.
        using var stored = new CountReader(StoredSignal.Locate(header, line)!);
        long sum = stored.Next(line.SkewFrames).ToArray().Sum();
        foreach (double value in Samples(recording, index).AsSpan(..^line.SkewFrames))
        {
            sum += double.IsNaN(value) ? line.Format!.Invalid : (long)Math.Round(value / line.Step) + line.Baseline;
        }

        return (short)sum;
    }
}
