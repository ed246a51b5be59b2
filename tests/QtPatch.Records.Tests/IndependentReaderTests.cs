using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using QtPatch.Records.Writing;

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
        Conversion.Write(table.SelectLeads(), exported, Assert.Fail, _ => { });

        JsonElement header = JsonSerializer.Deserialize<JsonElement>(Run("-JSON", exported));
        Run("-CSV", exported, PathOf("biosig.csv"));
        string[] lines = File.ReadAllLines(PathOf("biosig.csv"));

        Assert.Equal(rateHz, header.GetProperty("Samplingrate").GetDouble(), 1e-4);
        Assert.Equal("\"II [uV]\",\"V5 [uV]\"", lines[0]);
        AssertClose(
            Tables.Lead.SelectMany(value => new[] { value, -value }),
            lines[1..(Tables.Rows + 1)].SelectMany(line => line.Split(',')).Select(Number),
            within: 0.05);

        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
    }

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
        public BiosigTheoryAttribute()
        {
            string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
            bool mustRun = Environment.GetEnvironmentVariable("CI") == "true"
                || folders.Any(folder => File.Exists(Path.Combine(folder, Tool)));
            Skip = mustRun ? null : "Needs save2gdf: apt-get install biosig-tools.";
        }
    }
}
