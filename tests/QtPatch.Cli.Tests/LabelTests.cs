using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ZXing.Common;

namespace QtPatch.Cli.Tests;

public sealed class LabelTests : IDisposable
{
    private const string Key = "000G-40R4-0M30-E209-185G-R38E-1W0H";

    private readonly Scratch _scratch = new();

    private string LabelPath => _scratch.PathOf("label.svg");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_label_has_the_key_as_text_and_as_a_code_that_another_library_reads()
    {
        CliRun.Of("label", Key.ToLowerInvariant(), "--passkey", "012345", "--out", LabelPath).Succeeded();

        string text = XDocument.Load(LabelPath).Root.Value;
        Assert.Equal(Key, ReadCode());
        Assert.Contains(Key.Replace("-", ""), Regex.Replace(text, @"[\s-]", ""));
        Assert.Contains("Passkey 012345", text);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void The_last_key_in_a_console_log_is_taken(string encoding)
    {
        string log = _scratch.PathOf("console.log");
        File.WriteAllText(
            log,
            "QtPatch key: 0000-0000-0000-0000-0000-0000-0000\r\nrst:0x1\r\nQtPatch passkey: 242875\r\n"
                + $"12:00:01.5 -> QtPatch key: {Key}\e[0m\r\n",
            Encoding.GetEncoding(encoding));

        CliRun.Of("label", log, "--out", LabelPath).Succeeded();

        Assert.Equal(Key, ReadCode());
        Assert.DoesNotContain("242875", File.ReadAllText(LabelPath));
    }

    [Theory]
    [InlineData(1, "typing mistake", "000G-40R4-0M30-E209-185G-R38E-1WH0")]
    [InlineData(1, "neither a file nor a key", "missing.log")]
    [InlineData(2, "--passkey must be six digits", Key, "--passkey", "12345")]
    public void What_is_wrong_is_named_and_no_label_is_written(int status, string message, params string[] args)
    {
        CliRun run = CliRun.Of(["label", .. args, "--out", LabelPath]);

        Assert.Equal((status, false), (run.Status, File.Exists(LabelPath)));
        Assert.Contains(message, run.ErrorLines[0]);
    }

    [Theory]
    [InlineData("QtPatch passkey: 242875", "no line has")]
    [InlineData("QtPatch key: 000G-40R4", "damaged")]
    public void A_log_without_a_whole_key_is_refused(string line, string message)
    {
        File.WriteAllText(_scratch.PathOf("console.log"), line);

        Assert.Contains(message, CliRun.Of("label", _scratch.PathOf("console.log"), "--out", LabelPath).Error);
    }

    private string ReadCode()
    {
        const int Margin = 4;
        (int X, int Y)[] dark =
        [
            .. Regex.Matches(File.ReadAllText(LabelPath), @"M(\d+) (\d+)h1v1h-1z").Select(square => (
                int.Parse(square.Groups[1].Value, CultureInfo.InvariantCulture) - Margin,
                int.Parse(square.Groups[2].Value, CultureInfo.InvariantCulture) - Margin)),
        ];
        var modules = new BitMatrix(dark.Max(module => module.X) + 1);
        Array.ForEach(dark, module => modules[module.X, module.Y] = true);
        return new ZXing.QrCode.Internal.Decoder().decode(modules, null).Text;
    }
}
