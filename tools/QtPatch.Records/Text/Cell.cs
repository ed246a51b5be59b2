using System.Collections.Frozen;
using System.Globalization;

namespace QtPatch.Records.Text;

internal static class Cell
{
    private static readonly FrozenSet<string> MissingMarks = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--");

    public static bool IsMissing(string cell) => MissingMarks.Contains(cell);

    /// <summary>Reads a number with a decimal point or comma, or gives NaN.</summary>
    public static double Number(string cell) =>
        double.TryParse(
            cell.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) < 1e30
            ? value
            : double.NaN;

    /// <summary>A number or a clock time.</summary>
    public static bool IsValue(string cell) => !double.IsNaN(Number(cell)) || ClockReader.IsClockTime(cell);

    public static bool IsText(string cell) => !IsMissing(cell) && !IsValue(cell);
}
