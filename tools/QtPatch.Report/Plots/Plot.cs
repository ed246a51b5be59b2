using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>A further section of a report.</summary>
public sealed record PlotSection(string Heading, string Text, IReadOnlyList<Plot> Plots)
{
    /// <summary>Rows of cells; the first row holds the headings.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Table { get; init; } = [];

    public IReadOnlyList<PlotBeat> Beats { get; init; } = [];
}

/// <summary>An averaged beat with its marks, under a few words.</summary>
/// <param name="Beat">Null if none could be made.</param>
public sealed record PlotBeat(string Title, string Text, AveragedBeat? Beat, IReadOnlyList<string> LeadNames)
{
    /// <summary>The best estimate, for a beat whose T end has no mark.</summary>
    public int? GuessedQtMs { get; init; }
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

    /// <summary>For a few points that each matter: each gets a dot, and a bar if this has an interval for it.</summary>
    public IReadOnlyList<(double Low, double High)>? Intervals { get; init; }
}

/// <summary>A horizontal line.</summary>
public sealed record PlotLimit(double Y, string Label);

/// <summary>A shaded range of x.</summary>
public sealed record PlotBand(double FromX, double ToX, string Label);
