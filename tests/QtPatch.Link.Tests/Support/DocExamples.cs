using System.Text.RegularExpressions;

namespace QtPatch.Link.Tests;

internal static partial class DocExamples
{
    public static string Read(string path) => File.ReadAllText(Path.Combine(TestData.RepositoryRoot, path));

    /// <summary>
    /// The blocks of a page that open with "```hex NAME". On each line, words follow the bytes after a "#".
    /// </summary>
    public static Dictionary<string, byte[]> In(string page) => HexBlock().Matches(Read($"docs/{page}")).ToDictionary(
        block => block.Groups[1].Value,
        block => Convert.FromHexString(CommentOrSpace().Replace(block.Groups[2].Value, "")));

    [GeneratedRegex(@"```hex (\S+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex HexBlock();

    [GeneratedRegex(@"#.*|\s")]
    private static partial Regex CommentOrSpace();
}
