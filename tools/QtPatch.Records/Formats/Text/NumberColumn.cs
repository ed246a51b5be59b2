using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>Reads a column's numbers, and keeps the first reason to doubt that they were read as meant.</summary>
internal sealed class NumberColumn
{
    private string? _fault;
    private char _decimalMark;
    private string? _maybeThousands;
    private bool _hasSmallInteger;
    private bool _hasSureDecimal;

    public long Numbers { get; private set; }

    /// <summary>Null if the column can be trusted. Whole numbers mixed with "1,234" alone cannot.</summary>
    public string? Fault => _fault ?? (_hasSmallInteger && !_hasSureDecimal ? _maybeThousands : null);

    public static string WhyUnread(string cell, long line, string expected) =>
        Describe(cell, line, $"is not {expected}");

    /// <summary>NaN for a cell that is empty or is not a number.</summary>
    public double Read(string cell, long line)
    {
        double value = Reading.Numbers.Parse(cell);
        if (double.IsNaN(value) && Cell.Number(cell) is not double.NaN and double dressed)
        {
            // A whole number with separators puts any "1,234" beside it in doubt, as a small one does.
            (cell, value) = (Spelling.Plain(cell), dressed);
            _hasSmallInteger |= !cell.AsSpan().ContainsAny('.', ',');
        }

        if (double.IsNaN(value))
        {
            _fault ??= Cell.IsMissing(cell) ? null : WhyUnread(cell, line, expected: "a number");
            return value;
        }

        Numbers++;
        int mark = cell.AsSpan().IndexOfAny('.', ',');
        if (mark < 0)
        {
            _hasSmallInteger |= Math.Abs(value) < 1000;
            return value;
        }

        if (_decimalMark != 0 && _decimalMark != cell[mark])
        {
            _fault ??= Describe(cell, line, "has another decimal mark than the numbers above it");
        }

        _decimalMark = cell[mark];
        _hasSureDecimal |= cell.Length - mark != 4 || Math.Abs(value) is < 1 or >= 1000;
        _maybeThousands ??= Describe(cell, line, "may have a thousands separator; save the numbers without one");
        return value;
    }

    private static string Describe(string cell, long line, string doubt) => $"line {line}: {Excerpt.Of(cell)} {doubt}";
}
