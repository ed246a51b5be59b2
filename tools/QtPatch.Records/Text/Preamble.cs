using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>What the lines above a table say about it, as in an Apple Watch export.</summary>
internal sealed partial record Preamble(double? RateHz, string? Unit, string? Lead)
{
    public static Preamble Of(IReadOnlyList<string> lines) => new(
        // "1,000 Hz" and "4 ms" read as rates far too low, and are better asked for than believed.
        lines.Select(RateIn).FirstOrDefault(rate => rate >= Limits.LowestEcgRateHz),
        lines.Select(UnitIn).FirstOrDefault(unit => unit is not null),
        lines.Select(LeadIn).FirstOrDefault(lead => lead is not null));

    public static bool IsFact(string line) => RateIn(line) is not null || UnitIn(line) is not null;

    private static double? RateIn(string line) => Rate().Match(line) is { Success: true, Groups: var parts }
        ? Cell.Number(parts["number"].Value) * (parts["kilo"].Success ? 1000 : 1)
        : null;

    private static string? UnitIn(string line) =>
        UnitFact().Match(line).Groups["unit"].Value is var unit && Units.MicrovoltsIn(unit) is not null ? unit : null;

    private static string? LeadIn(string line) =>
        LeadFact().Match(line).Groups["lead"].Value is var lead && LeadNames.IsEcg(lead) ? lead : null;

    // A frequency alone could be a filter's. The watch spells out "hertz", under a key in the phone's language.
    [GeneratedRegex(
        @"(sampl(e|ing)[ _-]?(rate|freq)|\bfs\b|\bsrate|^\W*rate\b(?=.*hz)|messrate|abtast"
            + @"|chantillonnage|muestreo|campionamento)"
            + @"[\p{L} _()\[\]]{0,20}[\s"":=,;]*(?<number>[0-9]{1,9}([.,][0-9]+)?)\s*(?<kilo>khz)?"
            + @"|^(?!.*(filter|notch|mains|pass)).*?(?<number>[0-9]{1,9}([.,][0-9]+)?)\s*hertz",
        RegexOptions.IgnoreCase)]
    private static partial Regex Rate();

    [GeneratedRegex(
        @"^(?=.*\b(units?|einheit|unit[eéà]|unidade?|eenheid|enhet)["" ]*([:=,;\t]|$))"
            + @".*?\b(?<unit>[muµμ]?V|\p{L}*volts?)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitFact();

    [GeneratedRegex(@"^\W*(lead|ableitung)""?\s*[:=,;\t][\s""]*(?<lead>\w+( \w+)?)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex LeadFact();
}
