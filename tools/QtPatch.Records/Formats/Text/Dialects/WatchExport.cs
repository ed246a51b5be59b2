using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>
/// A watch's export. Its words are in the phone's language, so it is known by what its notes hold: a rate of about
/// 512 Hz, lead I and a unit.
/// </summary>
internal static partial class WatchExport
{
    private const int MostNotes = 30;
    private const double LowestRateHz = 490;
    private const double HighestRateHz = 530;

    /// <summary>Null if the notes are not those of a watch.</summary>
    public static Preamble? PreambleOf(IReadOnlyList<Line> lines)
    {
        string[] notes = [.. lines.Take(MostNotes).Select(line => line.Text).TakeWhile(HasWord)];
        int rateAt = Array.FindLastIndex(notes, note => RateIn(note) is > LowestRateHz and < HighestRateHz);
        string? unit = notes.SelectMany(CellsOf).LastOrDefault(cell => Units.MicrovoltsIn(cell) is not null);
        bool namesLeadOne = notes.Any(LeadOne().IsMatch);

        // As exported, the rate, the lead and the unit come last. In another order it takes all three to be sure.
        bool isWatch = rateAt == notes.Length - 3 ? namesLeadOne || unit is not null : namesLeadOne && unit is not null;
        if (rateAt < 0 || !isWatch || IsHeader(notes[^1]))
        {
            return null;
        }

        string? lead = notes.Select(note => CellsOf(note).LastOrDefault("")).LastOrDefault(LeadNames.IsEcg);
        return new Preamble(RateIn(notes[rateAt]), unit, namesLeadOne ? "Lead I" : lead ?? "Lead I");
    }

    private static bool HasWord(string line) => Letter().IsMatch(line);

    private static double RateIn(string note)
    {
        const char ArabicDecimalMark = '\u066b';

        // Some languages have digits of their own.
        string latin = string.Concat(note.Select(c => char.IsDigit(c) ? (char)('0' + char.GetNumericValue(c)) : c));
        return Numbers.Parse(Rate().Match(latin.Replace(ArabicDecimalMark, '.')).Groups["number"].Value);
    }

    private static IEnumerable<string> CellsOf(string note) => Wrapping().Replace(note, "")
        .Split([',', ';', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A table whose columns have names is no watch's, whatever its notes say.</summary>
    private static bool IsHeader(string lastNote) => !LeadOne().IsMatch(lastNote)
        && CellsOf(lastNote).Select(Heading.Parse).Any(heading => heading.IsTime || LeadNames.IsEcg(heading.Name));

    // Not the letter of an exponent.
    [GeneratedRegex(@"[\p{L}-[eE]]")]
    private static partial Regex Letter();

    [GeneratedRegex(@"(^|[,;\t])[ ""\p{Cf}]*(?<number>[0-9]{3}([.,][0-9]+)?)\s?\p{L}")]
    private static partial Regex Rate();

    [GeneratedRegex(@"(?<![A-Za-z])I(?![\p{Ll}\p{Lu}])")]
    private static partial Regex LeadOne();

    // Quotes, and the marks that set the direction of writing.
    [GeneratedRegex(@"[""\p{Cf}]")]
    private static partial Regex Wrapping();
}
