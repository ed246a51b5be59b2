using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>What the lines above a table say about it.</summary>
internal sealed partial record Preamble(double? RateHz, string? Unit, string? Lead)
{
    public string? TooLowRateNote { get; private init; }

    public static Preamble Of(IReadOnlyList<string> lines) => new(
        // "1,000 Hz" reads as a rate far too low, and is better asked for than believed.
        lines.Select(RateIn).FirstOrDefault(rate => rate is >= Limits.LowestEcgRateHz and < double.MaxValue),
        lines.Select(UnitIn).FirstOrDefault(unit => unit is not null),
        lines.Select(LeadIn).FirstOrDefault(lead => lead is not null))
    {
        TooLowRateNote = lines.FirstOrDefault(line => RateIn(line) < Limits.LowestEcgRateHz),
    };

    public static bool IsFact(string line) => RateIn(line) is not null || UnitIn(line) is not null;

    private static double? RateIn(string line)
    {
        if (Period().Match(line) is { Success: true, Groups: var period })
        {
            return 1 / (Cell.Number(period["number"].Value) * Units.SecondsIn(period["unit"].Value));
        }

        return Rate().Match(line) is { Success: true, Groups: var rate }
            ? Cell.Number(rate["number"].Value) * (rate["kilo"].Success ? 1000 : 1)
            : null;
    }

    private static string? UnitIn(string line) =>
        UnitFact().Match(line).Groups["unit"].Value is var unit && Units.MicrovoltsIn(unit) is not null ? unit : null;

    private static string? LeadIn(string line) =>
        LeadFact().Match(line).Groups["lead"].Value is var lead && LeadNames.IsEcg(lead) ? lead : null;

    // A frequency alone could be a filter's. A watch spells out "hertz", under a key in any language.
    [GeneratedRegex(
        @"(sampl(e|ing)[ _-]?(rate|freq)|\bfs\b|\bsrate|^\W*rate\b(?=.*hz)|messrate|abtast"
            + @"|chantillonnage|muestreo|campionamento|amostragem|bemonster|próbkowan|örnekleme|samplingsfrek"
            + @"|дискретизац|采样|採樣|取樣|サンプル|サンプリング|샘플)"
            + @"[\p{L} _()\[\]]{0,20}[\s"":=,;：]*(?<number>[0-9]{1,9}([.,][0-9]+)?)\s*(?<kilo>khz)?"
            + @"|^(?!.*(filter|notch|mains|pass)).*?(?<number>[0-9]{1,9}([.,][0-9]+)?)\s*(hertz|sps\b|samples/s)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Rate();

    // "4 msec/sample", "Sampling interval: 4 ms" or "Interval= 0.004 s".
    [GeneratedRegex(
        @"(?<![0-9.,])(?<number>[0-9]{1,9}([.,][0-9]+)?) ?(?<unit>[muµ]?s(ec)?)/sample"
            + @"|^\W*(sampl(e|ing)[ _-]?(interval|period)|interval(?==))[\s"":=,;]+"
            + @"(?<number>[0-9]{1,9}([.,][0-9]+)?) ?(?<unit>[muµ]?s(ec)?)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Period();

    [GeneratedRegex(
        @"^(?=.*\b(units?|einheit|unit[eéà]|unidade?|eenheid|enhet)["" ]*([:=,;\t]|$))"
            + @".*?\b(?<unit>[muµμ]?V|\p{L}*volts?)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitFact();

    [GeneratedRegex(@"^\W*(lead|ableitung)""?\s*[:=,;\t][\s""]*(?<lead>\w+( \w+)?)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex LeadFact();
}
