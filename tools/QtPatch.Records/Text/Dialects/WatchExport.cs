using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>
/// An Apple Watch export. Its words are in the phone's language, so it is known by its layout: the last three notes
/// give the rate, which is about 512 Hz, the lead and the unit.
/// </summary>
internal static partial class WatchExport
{
    /// <summary>Null if the notes are not laid out so.</summary>
    public static Preamble? PreambleOf(IReadOnlyList<Line> lines)
    {
        string[] values =
        [
            .. lines.Select(line => Note().Match(line.Text)).TakeWhile(note => note.Success)
                .Select(note => note.Groups["value"].Value.Trim()),
        ];
        if (values is not [.., var rate, var lead, var unit] || Units.MicrovoltsIn(unit) is null)
        {
            return null;
        }

        // Some languages have digits of their own.
        string latin = string.Concat(rate.Select(c => char.IsDigit(c) ? (char)('0' + char.GetNumericValue(c)) : c));
        double rateHz = Numbers.Parse(Number().Match(latin).Value.Replace('\u066b', '.'));
        return rateHz is > 490 and < 530
            ? new Preamble(rateHz, unit, LeadNames.IsEcg(lead) ? lead : "Lead I")
            : null;
    }

    [GeneratedRegex(@"^[""\p{Cf}]*\p{L}[^,;\t]*([,;\t][""\p{Cf}]*(?<value>.*?)[""\p{Cf},;\t]*)?$")]
    private static partial Regex Note();

    [GeneratedRegex(@"[0-9]+([.,\u066b][0-9]+)?")]
    private static partial Regex Number();
}
