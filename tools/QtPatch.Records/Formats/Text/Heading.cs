using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>A column's name and unit. Either may be empty.</summary>
internal sealed partial record Heading(string Name, string Unit)
{
    public static Heading None { get; } = new("", "");

    /// <summary>The value of one count in <see cref="Unit"/>, where the column holds a converter's counts.</summary>
    public double Scale { get; init; } = 1;

    public bool IsTime => TimeName().IsMatch(Name) || (Name == "" && Units.SecondsIn(Unit) is not null);

    public bool IsCounter => CounterName().IsMatch(Name);

    /// <summary>Whether it reads as a heading would, and not as a title.</summary>
    public bool IsFamiliar => IsTime || IsCounter || LeadNames.IsEcg(Name) || IsKnownUnit(Unit);

    /// <summary>Reads "ECG (mV)", "ecg [uV]", "time_s", "II/mV" and the like.</summary>
    public static Heading Parse(string cell)
    {
        cell = Excerpt.Printable(cell).Trim();
        if (Bracketed().Match(cell) is { Success: true, Groups: var inBrackets })
        {
            string unit = inBrackets["unit"].Value.Trim();
            bool isPartOfName = !IsKnownUnit(unit) && (LeadNames.IsEcg(unit) || Qualifier().IsMatch(unit));
            return isPartOfName ? new Heading(cell, "") : new Heading(inBrackets["name"].Value.Trim(), unit);
        }

        // Without brackets, V is more likely the chest lead than the volt.
        GroupCollection parts = Suffixed().Match(cell).Groups;
        return parts["unit"].Value is not ("V" or "v") && IsKnownUnit(parts["unit"].Value)
            ? new Heading(parts["name"].Value, parts["unit"].Value)
            : new Heading(cell, "");
    }

    public static bool IsKnownUnit(string unit) => (Units.MicrovoltsIn(unit) ?? Units.SecondsIn(unit)) is not null;

    [GeneratedRegex(@"^(?<name>.*)[(\[\uff08](?<unit>[^()\[\]]*)[)\]\uff09]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^((?<name>.*?)( in | ?/ ?|, |[ _.-]))??(?<unit>\p{L}+)$")]
    private static partial Regex Suffixed();

    [GeneratedRegex(@"raw|filter|adc|adu|count|^a\.?u\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex Qualifier();

    [GeneratedRegex(
        @"time|elapsed|zeit|^(t|ts|date|clock|epoch|temps|tiempo|tempo|tijd|tid|czas)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(
        @"^(sample[ _]?(#|n[or]\.?|num|number|index|interval)|index|idx|row|counter|nseq|unnamed: 0)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex CounterName();
}
