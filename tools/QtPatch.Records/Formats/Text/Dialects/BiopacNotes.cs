using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>
/// The head of a text file from BIOPAC's software: "3 channels", a line for each one's name and one for its unit, a
/// header such as "sec CH1 CH2 CH3", and often a row with the number of samples in each.
/// </summary>
internal static partial class BiopacNotes
{
    /// <summary>Null if the file does not begin so.</summary>
    /// <param name="lines">The file's first lines that are not blank, split into cells.</param>
    public static HeaderRow? Header(List<Line> lines, int width)
    {
        int countAt = lines.FindIndex(0, Math.Min(lines.Count, 4), line => ChannelCount().IsMatch(line.Text));
        int headerAt = lines.FindIndex(line => line.Cells.Any(cell => Channel().IsMatch(cell)) && line.Width == width);
        if (countAt < 0 || headerAt <= countAt || headerAt + 2 >= lines.Count)
        {
            return null;
        }

        // A channel with no unit has a blank line, so lines are found by their numbers.
        long nameLine = lines[countAt].Number + 1;
        List<Heading> headings = [];
        foreach (string cell in lines[headerAt].Cells[..width])
        {
            if (Channel().IsMatch(cell))
            {
                headings.Add(new Heading(TextOf(nameLine) ?? cell, TextOf(nameLine + 1) ?? ""));
                nameLine += 2;
            }
            else
            {
                headings.Add(Heading.Parse(cell));
            }
        }

        bool hasCounts = IsCounts(lines[headerAt + 1]) && !IsCounts(lines[headerAt + 2]);
        return new HeaderRow(headings, lines[hasCounts ? headerAt + 1 : headerAt].Number);

        string? TextOf(long number) => lines[..headerAt].Where(line => line.Number == number)
            .Select(line => Excerpt.Printable(line.Text).Trim(' ', ',')).FirstOrDefault();
    }

    private static bool IsCounts(Line line) => line.Cells.All(cell => SampleCount().IsMatch(cell));

    [GeneratedRegex(@"^[0-9]+ channels?\W*$")]
    private static partial Regex ChannelCount();

    [GeneratedRegex("^CH[0-9]+$")]
    private static partial Regex Channel();

    [GeneratedRegex("^([0-9]{2,}( samples)?)?$")]
    private static partial Regex SampleCount();
}
