namespace QtPatch.Records;

/// <summary>The files that a run reads, and so must never replace. Any thread may ask.</summary>
internal sealed class InputFiles(IEnumerable<string> paths)
{
    // Following every link is slow in a large folder, so it is done once, and only if a file is to be replaced.
    private readonly Lazy<HashSet<string>> _realPaths = new(() => new(paths.Select(RealPath.Of), RealPath.Comparer));

    public bool Contains(string path) => File.Exists(path) && _realPaths.Value.Contains(RealPath.Of(path));
}
