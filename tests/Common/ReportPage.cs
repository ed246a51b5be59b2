using System.Net;
using System.Text.RegularExpressions;

namespace QtPatch.Tests;

/// <summary>A report as its reader sees it. Only this class knows its markup.</summary>
internal sealed class ReportPage(string html)
{
    private readonly string _body = html.Split("<body>")[1];

    /// <summary>With single spaces between elements.</summary>
    public string Text => TextOf(_body);

    public string TextAboveFirstPlot => TextOf(_body.Split("<svg")[0]);

    public string Headline => TextOf(Regex.Match(_body, "class='worst'>([^<]*)").Groups[1].Value);

    /// <summary>The colour of the box at the top: normal, unknown, borderline or prolonged.</summary>
    public string Tone => Regex.Match(_body, @"class='finding (\w+)'").Groups[1].Value;

    /// <summary>What a screen reader says of each chart and strip.</summary>
    public string[] Pictures =>
        [.. Regex.Matches(_body, "role='img' aria-label='([^']*)'").Select(match => TextOf(match.Groups[1].Value))];

    /// <summary>One of the first page's figures, without its unit; null if it is not there.</summary>
    public string? Figure(string name) =>
        FigureMatch(name) is { Success: true } match ? TextOf(match.Groups[2].Value) : null;

    public bool IsInLargeType(string name) => FigureMatch(name) is { Success: true, Groups: [_, { Value: "" }, _] };

    /// <summary>The cell beside a row's heading; null if there is no such row.</summary>
    public string? Row(string name) => Rows(_body).FirstOrDefault(row => row[0] == name)?[1];

    /// <summary>The rows of the table in a section, without its headings; none if there is no such section.</summary>
    public string[][] Table(string heading) =>
        Rows(Regex.Match(_body, $"<section[^>]*><h2>{Regex.Escape(heading)}</h2>.*?</section>").Value);

    private static string[][] Rows(string markup) =>
    [
        .. Regex.Matches(markup, "<th scope=row>(.*?)(?=<tr>|</table>)")
            .Select(row => row.Groups[1].Value.Split("<td>").Select(TextOf).ToArray()),
    ];

    private static string TextOf(string markup) =>
        WebUtility.HtmlDecode(Regex.Replace(markup, @"(\s|<[^>]*>)+", " ")).Trim();

    private Match FigureMatch(string name) =>
        Regex.Match(_body, $@"<div class='(\w*)'><dt>{Regex.Escape(name)}<dd>([^<]*)");
}
