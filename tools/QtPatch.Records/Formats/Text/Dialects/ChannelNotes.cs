using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>
/// Names and units that the notes above a table give its columns: as a list ("Labels: Resp, ECG"), or one at a time
/// ("CH3: ECG (mV)").
/// </summary>
internal static partial class ChannelNotes
{
    public static Heading[] Apply(IReadOnlyList<Line> notes, IReadOnlyList<Heading> headings)
    {
        string?[] names = ListIn(notes, NameList(), headings.Count);
        string?[] units = ListIn(notes, UnitList(), headings.Count);
        return [.. headings.Select((heading, column) => Completed(heading, NoteOn(heading, column), units[column]))];

        string? NoteOn(Heading heading, int column)
        {
            string key = Squeezed(heading.Name == "" ? $"column {column + 1}" : heading.Name);
            return names[column] ?? notes
                .Select(note => OneChannel().Match(note.Text).Groups)
                .FirstOrDefault(parts => parts["key"].Success && Squeezed(parts["key"].Value) == key)?["name"].Value;
        }
    }

    /// <summary>Whether the line is such a note, and so not the table's header.</summary>
    public static bool IsNote(string line) =>
        NameList().IsMatch(line) || UnitList().IsMatch(line) || OneChannel().Match(line).Value == line.TrimEnd();

    private static Heading Completed(Heading heading, string? name, string? unit)
    {
        Heading noted = Heading.Parse(name ?? "");
        bool isNameless = LeadNames.IsNeutral(heading.Name) && !heading.IsTime;
        string?[] units = [heading.Unit, noted.Unit, unit];
        return heading with
        {
            Name = isNameless && noted.Name != "" ? noted.Name : heading.Name,
            Unit = Array.Find(units, known => !string.IsNullOrEmpty(known)) ?? "",
        };
    }

    /// <summary>An entry for each column. A list may leave out the first, which then holds the time.</summary>
    private static string?[] ListIn(IReadOnlyList<Line> notes, Regex key, int columns)
    {
        foreach (Match note in notes.Select(note => key.Match(note.Text)).Where(note => note.Success))
        {
            string list = note.Groups["list"].Value;
            char[] marks = list.AsSpan().ContainsAny(",;\t") ? [',', ';', '\t'] : [' '];
            string[] entries =
            [
                .. list.Split(marks, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(entry => Excerpt.Printable(entry).Trim('"', '\'')),
            ];
            if (entries.Length > 0 && columns - entries.Length is 0 or 1 && !entries.Any(Cell.IsValue))
            {
                return [.. new string?[columns - entries.Length], .. entries];
            }
        }

        return new string?[columns];
    }

    private static string Squeezed(string name) => string.Concat(name.Where(char.IsLetterOrDigit))
        .ToLowerInvariant().Replace("channel", "ch");

    [GeneratedRegex(
        @"^\W*(labels|columns|signals|channels|channel ?(titles?|names|labels))\s*[:=]+(?<list>.*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NameList();

    [GeneratedRegex(@"^\W*(units|unit ?names?)\s*[:=]+(?<list>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitList();

    [GeneratedRegex(@"^\W*(?<key>\p{L}+[ _]?[0-9]+)(\s*[:=]| -)\s*(?<name>\p{L}[^,;\t]*)")]
    private static partial Regex OneChannel();
}
