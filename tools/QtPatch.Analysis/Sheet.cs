using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;
using QtPatch.Records;

namespace QtPatch.Analysis;

/// <summary>
/// A small table with named columns, as people and spreadsheets save it: in any usual encoding, with any separator,
/// line ending, letter case and decimal mark, and perhaps with a title above it.
/// </summary>
internal static class Sheet
{
    private const int MostBytes = 20_000_000;
    private const int Windows1252 = 1252;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <summary>The rows that are not blank, after the first one that names all the columns.</summary>
    public static List<SheetLine> Read(string path, params string[] columns)
    {
        string text = ReadText(path);
        string[] closest = [];
        foreach (string separator in Separators)
        {
            List<(int Line, string[] Cells)> rows = Split(text, separator);
            foreach ((int index, (_, string[] cells)) in rows.Index())
            {
                string[] names = [.. cells.Select(cell => cell.ToLowerInvariant().Replace(' ', '_'))];
                string[] found = [.. columns.Intersect(names)];
                if (found.Length == columns.Length)
                {
                    return [.. rows.Skip(index + 1).Select(row => new SheetLine(row.Line, names, row.Cells))];
                }

                closest = found.Length > closest.Length ? found : closest;
            }
        }

        throw new RecordException(path, $"has no column named {string.Join(" or ", columns.Except(closest))}");
    }

    private static string ReadText(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
        {
            string fault = Directory.Exists(path) ? "is a folder" : File.Exists(path) ? "is too large" : "no such file";
            throw new RecordException(path, fault);
        }

        byte[] bytes = File.ReadAllBytes(path);
        Encoding unmarked = bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, ..] =>
                throw new RecordException(path, "is a workbook; save it as CSV"),
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().ReplaceLineEndings("\n").Replace('\uFFFE', '\uFFFD').TrimEnd('\u001A');
    }

    private static List<(int Line, string[] Cells)> Split(string text, string separator)
    {
        var form = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), form);
        List<(int, string[])> rows = [];
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim().Normalize())];
            if (cells.Any(cell => cell != ""))
            {
                rows.Add((line, cells));
            }
        }

        return rows;
    }
}

/// <summary>One row of a sheet. A cell that cannot be read is a <see cref="FormatException"/> that says why.</summary>
internal sealed class SheetLine(int number, string[] names, string[] cells)
{
    /// <summary>In the file, from 1.</summary>
    public int Number => number;

    /// <summary>A decimal comma in a sheet that commas divide would move every later cell.</summary>
    public void CheckWidth()
    {
        if (cells.Skip(names.Length).Any(cell => cell != ""))
        {
            throw new FormatException($"it has {cells.Length} cells, but the heading has {names.Length}");
        }
    }

    /// <summary>Empty if there is no such column.</summary>
    public string Text(string column) => cells.ElementAtOrDefault(Array.IndexOf(names, column)) ?? "";

    public string RequiredText(string column) => Text(column) switch
    {
        "" => throw new FormatException($"{column} is empty"),
        "#N/A" or ['#', .., '!' or '?'] =>
            throw new FormatException($"{column} is the spreadsheet's error {Text(column)}"),
        string text => text,
    };

    /// <summary>Whether the cell is empty, or has what R, pandas or a spreadsheet write for no value.</summary>
    public bool IsBlank(string column) =>
        Text(column).ToUpperInvariant() is "" or "NA" or "N/A" or "#N/A" or "NAN" or "-";

    /// <param name="unit">May follow the number.</param>
    public double? Value(string column, string unit, string expected)
    {
        string text = Text(column).Normalize(NormalizationForm.FormKC).Replace(',', '.').Replace('−', '-');
        text = text.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? text[..^unit.Length] : text;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return IsBlank(column) ? null : isNumber && double.IsFinite(value) ? value : throw Refuse(column, expected);
    }

    public double? Milliseconds(string column, int least, int most)
    {
        string expected = $"from {least} to {most} ms";
        double? ms = Value(column, "ms", expected);
        return ms < least || ms > most ? throw Refuse(column, expected) : ms;
    }

    public FormatException Refuse(string column, string expected) =>
        new($"{column} must be {expected}, not '{Text(column)}'");
}
