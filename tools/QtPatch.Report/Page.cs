using System.Reflection;

namespace QtPatch.Report;

/// <summary>The page around a report. It runs no script and loads nothing.</summary>
internal static class Page
{
    public static void Write(TextWriter writer, string kind, string name, string subtitle, Markup body)
    {
        Assembly assembly = typeof(Page).Assembly;
        writer.Write(new Markup().Add($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{kind}: {name}</title>
            <style>

            """));
        foreach (string sheet in (string[])["drawing.css", "report.css"])
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(sheet)!);
            writer.Write(reader.ReadToEnd());
        }

        writer.Write(new Markup().Add($"""
            </style>
            </head>
            <body>
            <header><p class="kind">{kind}</p><h1>{name}</h1><p>{subtitle}</p></header>
            <main>{body}</main>
            <footer>Measured automatically by QtPatch {assembly.GetName().Version?.ToString(3)}, which is not a
            certified medical device. This is not a diagnosis. Check the marks against the trace, and confirm with a
            12-lead ECG before acting on it.</footer>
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
}
