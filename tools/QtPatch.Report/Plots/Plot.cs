namespace QtPatch.Report;

/// <summary>A further section of a report.</summary>
public sealed record PlotSection(string Heading, string Text, IReadOnlyList<Plot> Plots)
{
    /// <summary>Rows of cells; the first row holds the headings.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Table { get; init; } = [];
}

public sealed record Plot(string Title, string XTitle, string YTitle)
{
    public IReadOnlyList<PlotSeries> Series { get; init; } = [];

    public IReadOnlyList<PlotLimit> Limits { get; init; } = [];

    public IReadOnlyList<PlotBand> Bands { get; init; } = [];
}

/// <summary>A line, which a NaN breaks, or dots.</summary>
public sealed record PlotSeries(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    public bool Dots { get; init; }
}

/// <summary>A horizontal line.</summary>
public sealed record PlotLimit(double Y, string Label);

/// <summary>A shaded range of x.</summary>
public sealed record PlotBand(double FromX, double ToX, string Label);
