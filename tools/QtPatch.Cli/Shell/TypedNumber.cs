using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.RegularExpressions;

namespace QtPatch.Cli;

/// <summary>Reads an option's number, with a decimal point or a decimal comma.</summary>
internal static partial class TypedNumber
{
    /// <summary>What is not a number is NaN, which the option's own requirement then refuses.</summary>
    public static double Parse(ArgumentResult result)
    {
        string typed = result.Tokens[0].Value;
        string withPoint = typed.Replace(',', '.');
        if (MaybeThousands().IsMatch(typed))
        {
            result.AddError($"'{typed}' can be read in two ways; write {typed.Replace(",", "")} or {withPoint}.");
        }

        return double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;
    }

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex MaybeThousands();
}
