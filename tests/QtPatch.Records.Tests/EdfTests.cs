namespace QtPatch.Records.Tests;

public class EdfTests : FileTest
{
    private static readonly EdfFile Two = new("+0", "+0.012");

    [Fact]
    public void The_rate_is_samples_over_duration_and_gaps_stay_gaps()
    {
        Recording recording = Open(new EdfFile("+0.5", "+0.512", "+0.532"));

        Assert.Equal(250, recording.SelectLeads(["ii"]).RateHz, 1e-9);
        AssertClose([1, 2, 3, 4, 5, 6, double.NaN, double.NaN, 7, 8, 9], Samples(recording));
        Assert.Equal(0.024, Assert.Single(recording.UnstoredGaps).StartSeconds, 1e-9);
        Assert.Equal(new DateTime(2060, 3, 2, 10, 20, 30, 500), recording.Start);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("")]
    [InlineData("2.0")]
    public void The_number_of_records_may_be_unknown_or_have_decimals(string stated) =>
        Assert.Equal(6, Samples(Open(Two with { Records = stated })).Length);

    [Theory]
    [InlineData(1024)]
    [InlineData(256)]
    public void A_header_may_be_padded_or_misstate_its_size(int headerBytes) =>
        AssertClose([1, 2, 3, 4, 5, 6], Samples(Open(Two with { HeaderBytes = headerBytes })));

    [Fact]
    public void Counts_are_unsigned_where_the_range_says_so()
    {
        byte[] file = (Two with { PhysicalMin = "0", PhysicalMax = "65.535", DigitalMin = "0", DigitalMax = "65535" })
            .Bytes();
        file[Two.HeaderBytes + 1] = 0x80;

        AssertClose([32_769, 2], Samples(Recording.Open(Save("r.edf", file)))[..2]);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1")]
    public void Records_that_the_header_does_not_count_are_read_and_said(string stated)
    {
        Recording recording = Open(Two with { Records = stated });

        AssertClose([1, 2, 3, 4, 5, 6], Samples(recording));
        Assert.Contains("the file holds 2 data records (0.024 s); all are read", Assert.Single(recording.Notes));
    }

    [Theory]
    [InlineData("HP:0.1Hz LP:75Hz N:50Hz", 0.1)]
    [InlineData("LP: 150 Hz; HPF = 0,67 Hz", 0.67)]
    [InlineData("HP:0.318s", 0.5)]
    [InlineData("Bandpass .5-40Hz", 0.5)]
    [InlineData("HP:DC; LP:417 Hz", null)]
    [InlineData("HP:0Hz", null)]
    [InlineData("Notch 48-52 Hz", null)]
    [InlineData("", null)]
    public void The_high_pass_corner_is_read_and_kept_by_conversion(string filters, double? cornerHz)
    {
        Recording recording = Open(Two with { Filters = filters });
        string[] copies = [PathOf("copy.edf"), PathOf("copy.xml")];
        Array.ForEach(copies, copy => Convert(recording, copy));

        Assert.All(
            copies.Select(copy => Recording.Open(copy)).Append(recording),
            read => Assert.Equal(cornerHz, read.Signals[0].HighPassHz is { } hz ? Math.Round(hz, 2) : null));
    }

    [Theory]
    [InlineData(768)]
    [InlineData(1024)]
    public void The_whole_records_of_a_cut_file_are_read_and_both_lengths_said(int headerBytes)
    {
        var three = new EdfFile("+0", "+0.012", "+0.024") { HeaderBytes = headerBytes };
        Recording recording = Recording.Open(Save("r.edf", three.Bytes()[..^5]));

        AssertClose([1, 2, 3, 4, 5, 6], Samples(recording));
        Assert.Matches(@"cut short: .* \(0\.036 s\), but .* \(0\.024 s\)", Assert.Single(recording.Notes));
    }

    [Fact]
    public void The_lowest_count_is_a_gap_where_it_lies_below_the_range()
    {
        byte[] file = Two.Bytes();
        (file[Two.HeaderBytes], file[Two.HeaderBytes + 1]) = (0x00, 0x80);

        AssertClose([double.NaN, 2], Samples(Recording.Open(Save("r.edf", file)))[..2]);
    }

    [Fact]
    public void The_physical_range_may_be_offset() =>
        AssertClose(
            [-0.999, -0.998], Samples(Open(Two with { Unit = "µV", PhysicalMin = "-2", PhysicalMax = "0" }))[..2]);

    [Fact]
    public void An_inverting_amplifier_is_undone() =>
        AssertClose([-1, -2], Samples(Open(Two with { PhysicalMin = "1", PhysicalMax = "-1" }))[..2]);

    [Theory]
    [InlineData("")]
    [InlineData("?V")]
    public void The_user_can_give_a_unit_that_the_file_leaves_out_or_garbles(string stated)
    {
        string path = Save("r.rec", (Two with { Unit = stated }).Bytes());

        Assert.Contains("--unit", Assert.Single(Recording.Open(path).Notes));
        AssertClose([1, 2], Recording.Open(path, new ReadOptions { Unit = "mV" }).SelectLeads().ReadAll()[0][..2]);
    }

    [Fact]
    public void A_bad_file_is_refused_on_opening()
    {
        AssertRefused("1 to 512 can be read", () => Open(Two with { Signals = "9999" }));
        AssertRefused("ends inside its header", () => Recording.Open(Save("cut.edf", Two.Bytes()[..500])));
        AssertRefused("physical or digital range is empty", () => Open(Two with { PhysicalMax = "-1" }));
        AssertRefused("have no duration", () => Open(Two with { Duration = "0" }));
        AssertRefused("'1 s' in the header is not a valid record duration", () => Open(Two with { Duration = "1 s" }));
        AssertRefused("data record 2 starts before", () => Open(new EdfFile("+1", "+0")));
        AssertRefused("data record 2 has no time", () => Open(new EdfFile("+1", "")));
        AssertRefused("days; the limit is 31", () => Open(new EdfFile("+0", "+99999999")));
        AssertRefused("holds no samples", () => Open(new EdfFile()));
        AssertRefused("does not start as an EDF", () => Recording.Open(Save("table.edf", Tables.Clean)));
    }

    [DataFact("formats")]
    public void A_record_has_the_same_samples_as_EDF_and_as_WFDB()
    {
        double[][] wfdb = Recording.Open(TestData.PathOf("qtdb/sel16272")).SelectLeads().ReadAll();
        double[][] edf = Recording.Open(TestData.PathOf("formats/edf/sel16272.edf")).SelectLeads().ReadAll();

        // The EDF pads its last data record with one sample.
        AssertClose([.. wfdb[0], double.NaN], edf[0]);
        AssertClose([.. wfdb[1], double.NaN], edf[1]);
    }

    [DataFact("formats")]
    public void A_BDF_test_signal_is_the_sine_that_its_name_says()
    {
        Recording bdf = Recording.Open(TestData.PathOf("formats/edf/test_generator.bdf"));

        Assert.Equal([1000, 800, 500, 975, 999], bdf.Signals.Select(signal => signal.RateHz));
        AssertClose(
            Enumerable.Range(1, 30_000).Select(i => 1000 * Math.Sin(Math.Tau * 5 * i / 1000)), Samples(bdf), 0.01);
    }

    [DataTheory("formats")]
    [InlineData("test_subsecond.edf")]
    [InlineData("test_utf8.edf")]
    public void Annotations_are_not_signals_and_give_the_starts_fraction(string name)
    {
        Recording eeg = Recording.Open(TestData.PathOf($"formats/edf/{name}"));

        Assert.Equal((698, 394), (eeg.DurationSeconds, eeg.Start?.Millisecond));
        AssertRefused("the signals are 0 'Fp1'", () => eeg.SelectLeads());
    }

    private Recording Open(EdfFile file) => Recording.Open(Save("r.edf", file.Bytes()));
}
