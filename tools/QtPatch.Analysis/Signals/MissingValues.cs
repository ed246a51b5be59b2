using System.Globalization;

namespace QtPatch.Analysis.Signals;

/// <summary>Values that may be missing, as NaN or as null.</summary>
internal static class MissingValues
{
    private const int Decimals = 4;

    public static IEnumerable<double> Measured(this IEnumerable<double> values) =>
        values.Where(value => !double.IsNaN(value));

    /// <summary>Without the digits that only arithmetic made.</summary>
    public static double? Rounded(this double? value) => value is double known ? Math.Round(known, Decimals) : null;

    /// <summary>For a table: empty if it is missing.</summary>
    public static string Cell(this double? value, string format = "0.####")
    {
        string text = value is double known && double.IsFinite(known)
            ? known.ToString(format, CultureInfo.InvariantCulture)
            : "";
        return text == "-0" ? "0" : text;
    }

    public static string Cell(this double value, string format = "0.####") => Cell((double?)value, format);
}
