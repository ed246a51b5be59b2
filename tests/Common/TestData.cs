namespace QtPatch.Tests;

/// <summary>Finds the PhysioNet recordings, which are not part of the repository.</summary>
internal static class TestData
{
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    private static string Folder { get; } =
        Environment.GetEnvironmentVariable("QTPATCH_DATA") ?? Path.Combine(RepositoryRoot, "..", "shared", "data");

    /// <summary>Null when the tests can run. In CI, missing data fails them instead of skipping.</summary>
    public static string? SkipReason =>
        Directory.Exists(Folder) || Environment.GetEnvironmentVariable("CI") == "true"
            ? null
            : "Needs real recordings: set QTPATCH_DATA (see docs/development.md).";

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Folder, relativePath));

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "QtPatch.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("QtPatch.sln is not above the tests.");
        }

        return folder.FullName;
    }
}

internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = TestData.SkipReason;
}

internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = TestData.SkipReason;
}
