using System.Text.RegularExpressions;

namespace QtPatch.Records.Text;

/// <summary>The ways in which a spreadsheet's formats and an East Asian keyboard dress a number.</summary>
internal static partial class Spelling
{
    private const int FullWidthOffset = '\uff10' - '0';

    /// <summary>"-1234.5" for "(1,234.5)", "1 234.5-" and the like. "1,234" could be two numbers, and stays.</summary>
    public static string Plain(string cell)
    {
        cell = string.Concat(cell.Select(c => c is >= '\uff01' and <= '\uff5e' ? (char)(c - FullWidthOffset) : c));
        cell = Negative().Replace(cell, "-${number}");
        GroupCollection parts = Grouped().Match(cell).Groups;
        bool isSure = parts["group"].Captures.Count > 1 || parts["decimals"].Success
            || parts["mark"].Value is not ("." or ",");
        return parts[0].Success && isSure ? cell.Replace(parts["mark"].Value, "") : cell;
    }

    [GeneratedRegex(@"^(\((?<number>[0-9][^()]*)\)|(?<number>[0-9][^-]*)-)$")]
    private static partial Regex Negative();

    [GeneratedRegex(
        @"^[-\u2212]?[1-9][0-9]{0,2}(?=(?<mark>[\u00a0\u202f\u2009 .,'\u2019]))(?<group>\k<mark>[0-9]{3})+"
            + @"(?<decimals>(?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
