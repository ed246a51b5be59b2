using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace QtPatch.Records.Tests;

/// <summary>Opens exported files with BioSig, which shares no code with QtPatch.</summary>
public class IndependentReaderTests : FileTest
{
    private const string Tool = "save2gdf";

    [BiosigTheory]
    [InlineData("edf", 250)]
    [InlineData("edf", 130.1657)]
    [InlineData("bdf", 513.6)]
    [InlineData("xml", 500)]
    public void BioSig_reads_the_same_names_rate_and_microvolts(string format, double rateHz)
    {
        Recording table = OpenTable(Tables.Of("II (mV),V5 (mV)", i => $"{Tables.Mv(i)},{-Tables.Mv(i)}"), rateHz);
        string exported = PathOf($"export.{format}");
        Convert(table, exported);

        JsonElement header = JsonSerializer.Deserialize<JsonElement>(Run("-JSON", exported));
        Run("-CSV", exported, PathOf("biosig.csv"));
        string[] lines = File.ReadAllLines(PathOf("biosig.csv"));

        Assert.Equal(rateHz, header.GetProperty("Samplingrate").GetDouble(), 1e-4);
        Assert.Matches("^\"(ECG )?II .uV.\",\"(ECG )?V5 .uV.\"$", lines[0]);
        AssertClose(
            Tables.Lead.SelectMany(value => new[] { value, -value }),
            lines[1..(Tables.Rows + 1)].SelectMany(line => line.Split(',')).Select(Number),
            within: 0.05);
    }

    [BiosigTheory]
    [InlineData("edf")]
    [InlineData("bdf")]
    public void BioSig_finds_the_last_value_in_a_gap_and_in_the_padding_and_the_gap_annotated(string format)
    {
        string table = Tables.Of("II (mV)", i => $"{(i is >= 300 and < 400 ? double.NaN : Tables.Mv(i))}");
        string exported = PathOf($"export.{format}");
        Convert(OpenTable(table, rateHz: 250), exported);

        JsonElement gap = JsonSerializer.Deserialize<JsonElement>(Run("-JSON", exported)).GetProperty("EVENT")
            .EnumerateArray().Single(mark => mark.GetProperty("Description").GetString() == "No samples in signal 1");
        Run("-CSV", exported, PathOf("biosig.csv"));

        Assert.Equal((1.2, 0.4), (gap.GetProperty("POS").GetDouble(), gap.GetProperty("DUR").GetDouble()));
        AssertClose(
            Enumerable.Range(0, 750).Select(i => Tables.Uv(i is >= 300 and < 400 ? 299 : Math.Min(i, Tables.Rows - 1))),
            File.ReadLines(PathOf("biosig.csv")).Skip(1).Select(Number),
            within: 0.05);
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static string Run(params string[] arguments)
    {
        var start =
            new ProcessStartInfo(Tool, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, error);
        return output;
    }

    private sealed class BiosigTheoryAttribute : TheoryAttribute
    {
        public BiosigTheoryAttribute([CallerMemberName] string name = "")
        {
            string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
            bool mustRun = Environment.GetEnvironmentVariable("CI") == "true"
                || folders.Any(folder => File.Exists(Path.Combine(folder, Tool)));
            this.SkipFor(mustRun ? null : "Needs save2gdf: apt-get install biosig-tools.", name);
        }
    }
}
