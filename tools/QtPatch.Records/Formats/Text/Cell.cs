using System.Collections.Frozen;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

internal static class Cell
{
    private static readonly FrozenSet<string> MissingMarks = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        ["", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "---", "!"]);

    public static bool IsMissing(string cell) => MissingMarks.Contains(cell);

    /// <summary>Reads a number in any <see cref="Spelling"/>, or gives NaN.</summary>
    public static double Number(string cell) => Numbers.Parse(cell) switch
    {
        double.NaN when cell.Any(char.IsDigit) => Numbers.Parse(Spelling.Plain(cell)),
        double value => value,
    };

    /// <summary>A number or a clock time.</summary>
    public static bool IsValue(string cell) => !double.IsNaN(Number(cell)) || ClockReader.IsClockTime(cell);

    public static bool StartsAsNumber(string? text) => text is ['-' or (>= '0' and <= '9'), ..];

    public static bool IsText(string cell) => !IsMissing(cell) && !IsValue(cell);
}
