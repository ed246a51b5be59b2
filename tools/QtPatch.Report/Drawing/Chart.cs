namespace QtPatch.Report;

/// <summary>
/// An x/y chart as SVG, styled by drawing.css. Positions are percentages, so it fills any width while its text and
/// strokes keep their size.
/// </summary>
internal sealed class Chart(Axis x, Axis y)
{
    private const int PathWidth = 4000;
    private const int PathHeight = 1000;

    /// <summary>As many as the usual margin holds.</summary>
    private const int MostLabelDigits = 3;

    private readonly Markup _layers = new();
    private readonly Markup _labels = new();

    /// <summary>Joins the points; a NaN breaks the line.</summary>
    public void Line(IEnumerable<(double X, double Y)> points, string style) => Path(points, style, joined: true);

    public void Dots(IEnumerable<(double X, double Y)> points, string style) =>
        Path(points, $"dots {style}", joined: false);

    public void HorizontalBand(double from, double to, string style) => _layers.Add(
        $"<rect class='{style}' width='100%' y='{Top(to)}%' height='{Top(from) - Top(to)}%'/>");

    public void VerticalBand(double from, double to, string style) => _layers.Add(
        $"<rect class='{style}' height='100%' x='{Left(from)}%' width='{Left(to) - Left(from)}%'/>");

    public void HorizontalLine(double value, string style) =>
        _layers.Add($"<line class='{style}' x2='100%' y1='{Top(value)}%' y2='{Top(value)}%'/>");

    public void VerticalLine(double value, string style) =>
        _layers.Add($"<line class='{style}' y2='100%' x1='{Left(value)}%' x2='{Left(value)}%'/>");

    /// <summary>A short stroke up from the bottom edge.</summary>
    public void BottomTick(double value, string style) =>
        _layers.Add($"<line class='{style}' y1='94%' y2='100%' x1='{Left(value)}%' x2='{Left(value)}%'/>");

    /// <summary>A bar along the top edge.</summary>
    public void TopBar(double from, double to, string style) =>
        _layers.Add($"<line class='{style}' x1='{Left(from)}%' x2='{Left(to)}%'/>");

    /// <summary>
    /// Text beside a point, on top of all else: to its right, unless told otherwise or there is no room.
    /// </summary>
    public void Label(double atX, double atY, string text, string style, bool toTheLeft = false)
    {
        (string anchor, int dx) = toTheLeft || Left(atX) > 75 ? ("end", -4) : ("start", 4);
        int dy = Top(atY) < 8 ? 13 : -4;
        _labels.Add($"<text class='label {style}' x='{Left(atX)}%' y='{Top(atY)}%' dx='{dx}' dy='{dy}' ")
            .Add($"text-anchor='{anchor}'>{text}</text>");
    }

    /// <param name="description">What a screen reader says in place of the picture.</param>
    public Markup ToMarkup(string description, string style = "")
    {
        string room = y.Ticks.Any(tick => tick.Label.Count(char.IsAsciiDigit) > MostLabelDigits) ? " long-labels" : "";
        var svg = new Markup().Add($"<svg class='chart {style}{room}' role='img' aria-label='{description}'>");
        foreach (Tick tick in y.Ticks)
        {
            svg.Add($"<line class='grid' x2='100%' y1='{Top(tick.Value)}%' y2='{Top(tick.Value)}%'/>")
                .Add($"<text x='-6' y='{Top(tick.Value)}%' dy='4' text-anchor='end'>{tick.Label}</text>");
        }

        foreach (Tick tick in x.Ticks)
        {
            svg.Add($"<line class='grid' y2='100%' x1='{Left(tick.Value)}%' x2='{Left(tick.Value)}%'/>")
                .Add($"<text x='{Left(tick.Value)}%' y='100%' dy='15' text-anchor='middle'>{tick.Label}</text>");
        }

        return svg.Add($"<text class='title' x='-32' y='-11'>{y.Title}</text>")
            .Add($"<text x='100%' y='100%' dy='29' text-anchor='end'>{x.Title}</text>{_layers}{_labels}</svg>");
    }

    /// <summary>A key to the styles in a chart.</summary>
    public static Markup Legend(IEnumerable<(string Style, string Text)> entries)
    {
        var list = new Markup().Add($"<ul class='legend'>");
        foreach ((string style, string text) in entries.Distinct())
        {
            list.Add($"<li><i class='{style}'></i>{text}</li>");
        }

        return list.Add($"</ul>");
    }

    private void Path(IEnumerable<(double X, double Y)> points, string style, bool joined)
    {
        var path = new SvgPath();
        foreach ((double pointX, double pointY) in points)
        {
            bool exists = double.IsFinite(pointX) && double.IsFinite(pointY);
            if (exists)
            {
                path.Add((int)(x.Fraction(pointX) * PathWidth), (int)((1 - y.Fraction(pointY)) * PathHeight));
            }

            if (!exists || !joined)
            {
                path.LiftPen();
            }
        }

        _layers.Add($"<svg viewBox='0 0 {PathWidth} {PathHeight}' preserveAspectRatio='none'>")
            .Add($"<path class='{style}' d='{path.Data}'/></svg>");
    }

    private double Left(double value) => 100 * x.Fraction(value);

    private double Top(double value) => 100 * (1 - y.Fraction(value));
}
