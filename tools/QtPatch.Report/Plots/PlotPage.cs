namespace QtPatch.Report;

/// <summary>Draws general plots, within a report or as a page of their own.</summary>
public static class PlotPage
{
    private const int SeriesColours = 6;
    private const int MostRuns = 1000;

    public static void Write(TextWriter writer, string name, IEnumerable<PlotSection> sections) =>
        Page.Write(writer, new PageHead("QT analysis", name), Draw(sections), closing: new Markup());

    internal static Markup Draw(IEnumerable<PlotSection> sections, string style = "")
    {
        var page = new Markup();
        foreach (PlotSection section in sections)
        {
            page.Add($"<section><h2>{section.Heading}</h2><p>{section.Text}</p><div class='panels {style}'>");
            foreach (Plot plot in section.Plots)
            {
                page.Add($"<div class='whole'><h3>{plot.Title}</h3>{Draw(plot)}</div>");
            }

            foreach (PlotBeat beat in section.Beats)
            {
                Markup chart = beat.Beat is null
                    ? new Markup().Add($"<p>No beat could be averaged.</p>")
                    : BeatChart.Draw(beat.Beat, baseline: null, beat.LeadNames, beat.GuessedQtMs);
                page.Add($"<div class='whole'><h3>{beat.Title}</h3><p>{beat.Text}</p>{chart}</div>");
            }

            page.Add($"</div>");
            if (section.Table.Count > 0)
            {
                page.Add($"{Page.Table(section.Table[0], section.Table.Skip(1))}");
            }

            page.Add($"</section>");
        }

        return page;
    }

    private static Markup Draw(Plot plot)
    {
        double[] xs = [.. plot.Series.SelectMany(series => series.X).Where(double.IsFinite)];
        double[] ys = [.. plot.Series.SelectMany(series => series.Y).Where(double.IsFinite)];
        if (xs.Length == 0 || ys.Length == 0)
        {
            return new Markup().Add($"<p>Nothing was measured.</p>");
        }

        IEnumerable<double> edges =
            plot.Series.SelectMany(series => series.Intervals ?? []).SelectMany(bar => (double[])[bar.Low, bar.High]);
        ys = [.. ys, .. edges.Where(double.IsFinite), .. plot.Limits.Select(limit => limit.Y)];
        var x = Axis.Covering(xs.Min(), xs.Max(), plot.XTitle, steps: 6);
        var y = Axis.Covering(ys.Min(), ys.Max(), plot.YTitle);
        var chart = new Chart(x, y);
        foreach ((int index, PlotBand band) in plot.Bands.Index())
        {
            chart.VerticalBand(band.FromX, band.ToX, $"band{index % 2}");
            chart.Label(band.FromX, y.Max, band.Label, "before");
        }

        foreach (PlotLimit limit in plot.Limits)
        {
            chart.HorizontalLine(limit.Y, "limit");
            chart.Label(x.Min, limit.Y, limit.Label, "limit");
        }

        List<(string, string)> legend = [];
        foreach ((int index, PlotSeries series) in plot.Series.Index())
        {
            Action<IEnumerable<(double, double)>, string> draw = series.Dots ? chart.Dots : chart.Line;
            draw(Thin(series), $"series{index % SeriesColours}");
            DrawPoints(chart, series, $"series{index % SeriesColours}");
            legend.Add(($"series{index % SeriesColours}", series.Name));
        }

        Markup svg = chart.ToMarkup($"{plot.Title}: {plot.YTitle} against {plot.XTitle}");

        // With more series than colours, a legend would name the wrong ones.
        bool needsLegend = legend.Count > 1 || plot.Series[0].Intervals is not null;
        return needsLegend && legend.Count <= SeriesColours ? svg.Add($"{Chart.Legend(legend)}") : svg;
    }

    private static void DrawPoints(Chart chart, PlotSeries series, string style)
    {
        if (series.Intervals is { } intervals)
        {
            chart.Dots(series.X.Zip(series.Y), style);
            chart.Line(series.X.Zip(intervals).SelectMany(Bar), $"bar {style}");
        }

        static (double, double)[] Bar((double X, (double Low, double High) Interval) point) =>
            [(point.X, point.Interval.Low), (point.X, point.Interval.High), (double.NaN, double.NaN)];
    }

    /// <summary>Keeps a long series small: of each run of points, the lowest and the highest.</summary>
    private static IEnumerable<(double X, double Y)> Thin(PlotSeries series) => series.X.Zip(series.Y)
        .Chunk((series.X.Count / MostRuns) + 1)
        .SelectMany(run => run.Length <= 2
            ? run.AsEnumerable()
            : new[] { run.MinBy(point => point.Second), run.MaxBy(point => point.Second) }.Order());
}
