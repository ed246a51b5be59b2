using System.Text.Json;
using System.Text.Json.Nodes;
using QtPatch.Analysis;
using QtPatch.Records;
using QtPatch.Records.Aecg;
using QtPatch.Records.Reading;

namespace QtPatch.Cli;

/// <summary>
/// Sees to it that the files of one name in a folder are all the results of one run on one recording.
/// </summary>
internal static class ResultFolder
{
    /// <summary>
    /// Says whose results are about to be replaced, and has the commit remove what would be left of them.
    /// </summary>
    /// <param name="writes">Whether the run replaces those files too.</param>
    public static void MakeRoom(
        string folder, RunInfo run, (bool Aecg, bool Fhir) writes, OutputFiles files, Terminal terminal)
    {
        string stem = Path.Combine(folder, run.Name);
        if (InputNamedIn(stem + InputFolder.SummarySuffix) is { } earlier && earlier != run.Input)
        {
            terminal.Say($"{stem}.*: replacing the results of {earlier}");
        }

        string aecg = stem + AecgFormat.ResultSuffix;
        if (AecgFormat.IsResult(aecg) && files.Outdate(aecg) && !writes.Aecg)
        {
            terminal.Say($"{aecg}: removing it, since it is from an earlier run; --aecg writes it anew");
        }

        string fhir = stem + InputFolder.FhirSuffix;
        if (File.Exists(fhir) && files.Outdate(fhir) && !writes.Fhir)
        {
            terminal.Say($"{fhir}: removing it, since it is from an earlier run; --fhir writes it anew");
        }
    }

    /// <summary>Null if there is no such summary.</summary>
    private static string? InputNamedIn(string summary)
    {
        const string Unknown = "an input that they do not name";
        try
        {
            return File.Exists(summary)
                ? JsonNode.Parse(File.ReadAllText(summary))?["input"]?.ToString() ?? Unknown
                : null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or ArgumentException)
        {
            return Unknown;
        }
    }
}
