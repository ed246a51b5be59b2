using System.Text.Json;

namespace QtPatch.Cli;

/// <summary>What the folder of test data holds, as records.json lists it.</summary>
/// <param name="Unavailable">What PhysioNet does not serve in the form that the tests read, by name.</param>
internal sealed record Catalogue(DataSet[] Sets, Dictionary<string, string> Unavailable)
{
    public static Catalogue Load()
    {
        using Stream json = typeof(Catalogue).Assembly.GetManifestResourceStream("records.json")!;
        return JsonSerializer.Deserialize<Catalogue>(json, JsonSerializerOptions.Web)!;
    }
}

/// <summary>The records of one PhysioNet database that the tests and the published figures use.</summary>
/// <param name="Project">The database's name and version in PhysioNet's addresses.</param>
/// <param name="Folder">Where the records are within the project, with a slash at the end, or empty.</param>
/// <param name="Annotators">The extensions of the files of marks. A record need not have them all.</param>
internal sealed record DataSet(
    string Name, string Title, string Project, string Folder, string[] Annotators, string[] Records);
