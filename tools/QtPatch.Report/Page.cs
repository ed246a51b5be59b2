using System.Reflection;
using System.Text;

namespace QtPatch.Report;

/// <param name="BirthLine">With the name, it heads every printed page.</param>
internal sealed record PageHead(string Kind, string Name, string BirthLine = "", string Period = "");

/// <summary>The page around a report. It runs no script and loads nothing.</summary>
internal static class Page
{
    public const string Disclaimer = "QtPatch measures automatically, and is not a certified medical device. This is "
        + "not a diagnosis. Check the marks against the trace, and confirm with a 12-lead ECG before acting on it.";

    private const string Caution = "Automatic; not a certified medical device";

    /// <param name="closing">Printed on one page with the footer, so that neither stands alone on the last.</param>
    public static void Write(TextWriter writer, PageHead head, Markup body, Markup closing)
    {
        Assembly assembly = typeof(Page).Assembly;
        writer.Write(new Markup().Add($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{head.Kind}: {head.Name}</title>
            <style>

            """));
        foreach (string sheet in (string[])["drawing.css", "report.css"])
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(sheet)!);
            writer.Write(reader.ReadToEnd());
        }

        writer.Write($$"""
            @page {
              @top-left { content: "{{CssText(head.Name)}}"; }
              @top-right { content: "{{CssText(head.BirthLine)}}"; }
              @bottom-left { content: "{{CssText(Join(head.Kind, head.Period, Caution))}}"; }
            }

            """);
        writer.Write(new Markup().Add($"""
            </style>
            </head>
            <body>
            <header><h1>{head.Name}</h1><p class="kind">{head.Kind}</p>
            <p>{Join(head.BirthLine, head.Period)}</p></header>
            <main>{body}<div class="whole">{closing}
            <footer>Made by QtPatch {assembly.GetName().Version?.ToString(3)}. {Disclaimer}</footer>
            </div></main>
            </body>
            </html>

            """));
    }

    /// <summary>A table in which each row's first cell is its heading.</summary>
    public static Markup Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        var table = new Markup().Add($"<table>");
        if (headings.Count > 0)
        {
            table.Add($"<thead><tr>");
            foreach (string heading in headings)
            {
                table.Add($"<th>{heading}");
            }

            table.Add($"<tbody>");
        }

        foreach (IReadOnlyList<string> row in rows)
        {
            table.Add($"<tr><th scope=row>{row[0]}");
            foreach (string cell in row.Skip(1))
            {
                table.Add($"<td>{cell}");
            }
        }

        return table.Add($"</table>");
    }

    public static string Join(params string[] parts) => string.Join(" · ", parts.Where(part => part != ""));

    /// <summary>For a string in a style sheet: all but letters and digits are escaped, so nothing can end it.</summary>
    private static string CssText(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.IsLetterOrDigit(rune) ? rune.ToString() : $"\\{rune.Value:X} "));
}
