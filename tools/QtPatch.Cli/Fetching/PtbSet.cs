using System.Text.RegularExpressions;

namespace QtPatch.Cli;

/// <summary>
/// The PTB Diagnostic ECG Database with the 2006 Challenge's reference QTs, on which Zong and Majumder tested. No test
/// needs it, and it is large, so it is fetched only when it is named.
/// </summary>
internal static partial class PtbSet
{
    public const string Name = "ptb";
    public const string Title = "PTB Diagnostic ECG Database, with the 2006 Challenge's reference QTs; about 1.7 GB";

    private const string Project = "ptbdb/1.0.0";
    private const string Challenge = "challenge-2006/1.0.0";
    private const string Reference = "reference-QT.txt";

    /// <summary>Fetches the records that have a reference, and writes those as labels.csv.</summary>
    public static async Task FetchAsync(string folder, PhysioNetClient client, Terminal terminal)
    {
        Directory.CreateDirectory(folder);
        await FetchAsync(client, Challenge, Reference, await client.ChecksumsAsync(Challenge), folder);
        (string Record, string QtMs)[] references =
        [
            .. ReferenceLine().Matches(await File.ReadAllTextAsync(Path.Combine(folder, Reference)))
                .Select(line => (line.Groups["record"].Value, line.Groups["qt"].Value)),
        ];
        if (references is [])
        {
            throw new CommandException($"{Name}: {Reference} has no line with a record and its QT");
        }

        Dictionary<string, string> checksums = await client.ChecksumsAsync(Project);
        foreach ((int done, (string record, _)) in references.Index())
        {
            terminal.Progress(Name, (double)done / references.Length);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, record))!);
            foreach (string extension in (string[])["hea", "dat", "xyz"])
            {
                await FetchAsync(client, Project, $"{record}.{extension}", checksums, folder);
            }
        }

        await File.WriteAllLinesAsync(
            Path.Combine(folder, "labels.csv"),
                ["record,qt_ms", .. references.Select(one => $"{one.Record},{one.QtMs}")]);
        terminal.Print($"{folder}: {references.Length} records, which match their checksums; labels.csv has their QTs");
    }

    private static Task<bool> FetchAsync(
        PhysioNetClient client, string project, string file, Dictionary<string, string> checksums, string folder) =>
        checksums.TryGetValue(file, out string? checksum)
            ? client.FetchAsync($"{project}/{file}", Path.Combine(folder, file), checksum)
            : throw new CommandException($"{Name}: the server lists no checksum for {file}");

    // The name becomes a path, so nothing but the database's own form is taken. A record without a QT is passed over.
    [GeneratedRegex(
        @"^(?<record>patient[0-9]+/[A-Za-z0-9_]+)[ \t]+(?<qt>[1-9][0-9]{2}(\.[0-9]+)?)\b", RegexOptions.Multiline)]
    private static partial Regex ReferenceLine();
}
