using System.Runtime.CompilerServices;

namespace QtPatch.Tests;

/// <summary>Finds the real recordings, which are not part of the repository.</summary>
internal static class TestData
{
    private const string HowToFetch = "run `dotnet run --project tools/QtPatch.Cli -- data` in the repository's root";

    // The sets that `qtpatch data` downloads.
    private static readonly string[] Fetchable = ["qtdb", "ludb", "mitdb", "nstdb", "stdb", "vfdb"];

    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    private static string Folder { get; } = Environment.GetEnvironmentVariable("QTPATCH_DATA") ?? UsualFolder();

    /// <summary>Null when a test can run. In CI, data that could have been fetched fails the test instead.</summary>
    /// <param name="alsoNeeded">What it reads that cannot be fetched: "chapman", "cudb".</param>
    public static string? SkipReason(params string?[] alsoNeeded)
    {
        if (alsoNeeded.OfType<string>().FirstOrDefault(IsMissing) is { } missing)
        {
            return $"Needs DATA/{missing}, which cannot be fetched; CONTRIBUTING.md says where it comes from.";
        }

        return Array.Exists(Fetchable, IsMissing) && Environment.GetEnvironmentVariable("CI") != "true"
            ? $"Needs real recordings: {HowToFetch}."
            : null;
    }

    public static string PathOf(string relativePath)
    {
        string set = relativePath.Split('/')[0];
        return Fetchable.Contains(set) && IsMissing(set)
            ? throw new DirectoryNotFoundException($"{Folder} has no {set}: {HowToFetch}.")
            : Path.GetFullPath(Path.Combine(Folder, relativePath));
    }

    /// <summary>Several clones can share one copy beside them.</summary>
    private static string UsualFolder()
    {
        string shared = Path.Combine(RepositoryRoot, "..", "shared", "data");
        return Directory.Exists(shared) ? shared : Path.Combine(RepositoryRoot, "data");
    }

    private static bool IsMissing(string relativePath) => !Path.Exists(Path.Combine(Folder, relativePath));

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
    public DataFactAttribute(string? alsoNeeded = null, string? andAlso = null, [CallerMemberName] string name = "") =>
        this.SkipFor(TestData.SkipReason(alsoNeeded, andAlso), name);
}

internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute(
        string? alsoNeeded = null, string? andAlso = null, [CallerMemberName] string name = "") =>
        this.SkipFor(TestData.SkipReason(alsoNeeded, andAlso), name);
}
