using System.Text;

namespace QtPatch.Records.Tests;

/// <summary>A header that is wrong about its samples never passes in silence, nor does an idle option.</summary>
public class HeaderCheckTests : FileTest
{
    [Theory]
    [InlineData("r.edf", "uV      ", "mV      ", "uV")]
    [InlineData("r.hea", "/mV", "/uV", "mV")]
    [InlineData("r.xml", "\"uV\"", "\"V\"", "uV")]
    public void A_wrong_unit_is_said_and_the_users_is_taken(string name, string right, string wrong, string unit)
    {
        string path = Written(name);
        Replace(path, right, wrong);

        Assert.Contains($"implausible for an ECG; --unit {unit} would fit", Assert.Single(Recording.Open(path).Notes));
        AssertClose(Tables.Lead, Samples(Recording.Open(path, new ReadOptions { Unit = unit })), within: 0.1);
    }

    [Fact]
    public void A_sound_header_wins_over_options_that_are_meant_for_another_file()
    {
        Recording recording = Recording.Open(Written("r.edf"), new ReadOptions { Unit = "mV", RateHz = 500 });

        AssertClose(Tables.Lead, Samples(recording), within: 0.1);
        Assert.Collection(
            recording.Notes,
            note => Assert.Contains("used instead of 500 Hz", note),
            note => Assert.Contains("the file says uV, which is used", note));
    }

    [Theory]
    [InlineData("r.csv", "(s)", "(sec)")]
    [InlineData("r.hea", " 250 ", " 200 ")]
    [InlineData("r.hea", " 250 ", " 0 ")]
    [InlineData("r.edf", "3       1       3   ", "3       1.0     3   ")]
    [InlineData("r.xml", "0.004", "0.0004")]
    [InlineData("r.xml", "0.004", "0.000004")]
    public void The_users_rate_wins_over_the_files_with_a_word(string name, string right, string wrong)
    {
        string path = Written(name);
        Replace(path, right, wrong);
        Recording recording = OpenAt(256, path);

        Assert.Equal(256, recording.SelectLeads().RateHz, 1e-9);
        AssertClose(Tables.Lead, Samples(recording), within: 0.1);
        Assert.Matches("the file gives .* Hz, but --rate 256 is used", Assert.Single(recording.Notes));
    }

    [Fact]
    public void The_users_rate_wins_over_a_note()
    {
        Recording recording = OpenAt(250, Save("r.txt", "# Sampling rate: 200 Hz\nmV\n" + Tables.Bare));

        Assert.Equal(250, recording.Signals[0].RateHz);
        Assert.Equal(["the file gives 200 Hz, but --rate 250 is used"], recording.Notes);
    }

    [Theory]
    [InlineData("r 1 250 750\nr.dat 16 200", "was cut short: the header says 3 s, but r.dat holds 2 s")]
    [InlineData("r 1 250\nr.dat 16 0", "gives no gain for 'signal 0'")]
    public void A_WFDB_header_that_falls_short_is_said(string header, string note)
    {
        Save("r.dat", new byte[1000]);
        Recording recording = Recording.Open(Save("r.hea", header));

        Assert.Equal(2, recording.DurationSeconds);
        Assert.Contains(note, Assert.Single(recording.Notes));
    }

    [Fact]
    public void A_changed_sample_fails_the_checksum()
    {
        string header = Written("r.hea");
        Assert.Empty(Recording.Open(header).Notes);
        byte[] samples = File.ReadAllBytes(PathOf("r.dat"));
        samples[^2] ^= 1;
        Save("r.dat", samples);

        Assert.Contains("the checksum of 'ECG2' does not match", Assert.Single(Recording.Open(header).Notes));
    }

    [Fact]
    public void Samples_beyond_a_headers_length_are_said()
    {
        Save("r.dat", new byte[2000]);

        Assert.Equal(
            ["the header leaves out the last 3 s of r.dat"],
            Recording.Open(Save("r.hea", "r 1 250 250\nr.dat 16 200")).Notes);
    }

    private static void Replace(string path, string old, string replacement) =>
        File.WriteAllText(path, File.ReadAllText(path, Encoding.Latin1).Replace(old, replacement), Encoding.Latin1);

    private string Written(string name)
    {
        Convert(OpenTable(Tables.Clean), name);
        return PathOf(name);
    }
}
