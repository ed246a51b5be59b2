using System.Text.Json;

namespace QtPatch.Cli.Tests;

/// <summary>One call of qtpatch, made in this process.</summary>
internal sealed record CliRun(int Status, string Output, string Error)
{
    /// <summary>The output, which must be one JSON value.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public string[] OutputLines => Lines(Output);

    public string[] ErrorLines => Lines(Error);

    public static CliRun Of(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int status = CommandLine.RunAsync(args, output, error).GetAwaiter().GetResult();
        return new CliRun(status, output.ToString(), error.ToString());
    }

    public CliRun Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}: {Error}");
        return this;
    }

    private static string[] Lines(string text) =>
        text.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
}
