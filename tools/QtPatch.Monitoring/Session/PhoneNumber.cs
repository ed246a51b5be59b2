using System.Diagnostics.CodeAnalysis;

namespace QtPatch.Monitoring;

/// <summary>
/// A number that can be dialled. A library of the world's numbering plans would check more, but refuses short numbers
/// without a country and would swell the app's first visit.
/// </summary>
/// <param name="Digits">With a plus before them if it is international.</param>
internal sealed record PhoneNumber(string Digits, string Extension)
{
    /// <summary>By ITU-T E.164.</summary>
    private const int MostDigits = 15;
    private const int FewestDigits = 2;

    private static readonly string[] ExtensionMarks = ["extension", "ext.", "ext", "x", ",", "#"];

    /// <summary>For a tel: link, in which a comma is a pause.</summary>
    public string Link => Extension == "" ? $"tel:{Digits}" : $"tel:{Digits},{Extension}";

    /// <summary>False for words, for two numbers, and for nothing.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out PhoneNumber? number)
    {
        string[] parts = (text ?? "").ToLowerInvariant().Split(ExtensionMarks, StringSplitOptions.TrimEntries);
        string main = parts[0];
        string extension = string.Join(' ', parts[1..]).Trim();

        // The zero in brackets is dialled only from within the country.
        bool isInternational = main.TrimStart('(').StartsWith('+');
        main = isInternational ? main.Replace("(0)", "").TrimStart('(')[1..] : main;
        string digits = string.Concat(main.Where(char.IsAsciiDigit));
        bool isOne = main.All(character => char.IsAsciiDigit(character) || IsSeparator(character))
            && digits.Length is >= FewestDigits and <= MostDigits
            && extension.All(char.IsAsciiDigit) && extension.Length < digits.Length;
        number = isOne ? new PhoneNumber(isInternational ? $"+{digits}" : digits, extension) : null;
        return isOne;
    }

    public override string ToString() => Extension == "" ? Digits : $"{Digits}, extension {Extension}";

    private static bool IsSeparator(char character) =>
        char.IsWhiteSpace(character) || character is '(' or ')' or '.' or '-' or (>= '\u2010' and <= '\u2015');
}
