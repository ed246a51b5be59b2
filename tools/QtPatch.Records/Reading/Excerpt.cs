namespace QtPatch.Records.Reading;

internal static class Excerpt
{
    private const int LongestCharacters = 40;

    /// <summary>A piece of a file, quoted, short and printable, for a message.</summary>
    public static string Of(ReadOnlySpan<char> text) => text.Length > LongestCharacters
        ? $"'{Printable(text[..LongestCharacters].ToString())}...'"
        : $"'{Printable(text.ToString())}'";

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
