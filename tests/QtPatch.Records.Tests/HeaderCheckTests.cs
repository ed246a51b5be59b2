using System.Text;
using QtPatch.Records.Writing;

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
        string path = Convert(name);
        Replace(path, right, wrong);

        Assert.Contains($"implausible; --unit {unit} would fit", Assert.Single(Recording.Open(path).Notes));
        AssertClose(Tables.Lead, Samples(Recording.Open(path, new ReadOptions { Unit = unit })), within: 0.1);
    }

    [Fact]
    public void A_sound_header_wins_over_the_options_and_says_so()
    {
        Recording recording = Recording.Open(Convert("r.edf"), new ReadOptions { Unit = "mV", RateHz = 500 });

        AssertClose(Tables.Lead, Samples(recording), within: 0.1);
        Assert.Collection(
            recording.Notes,
            note => Assert.Contains("used instead of 500 Hz", note),
            note => Assert.Contains("--unit says mV; uV fits", note));
    }

    [Fact]
    public void A_changed_sample_fails_the_checksum()
    {
        string header = Convert("r.hea");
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
            Recording.Open(Save("r.hea", "r 1 250 250\nr.dat 16")).Notes);
    }

    private static void Replace(string path, string old, string replacement) =>
        File.WriteAllText(path, File.ReadAllText(path, Encoding.Latin1).Replace(old, replacement), Encoding.Latin1);

    private string Convert(string name)
    {
        Conversion.Write(OpenTable(Tables.Clean).SelectLeads(), PathOf(name), Assert.Fail, _ => { });
        return PathOf(name);
    }
}
