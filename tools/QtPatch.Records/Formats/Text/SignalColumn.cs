using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>A column that may hold a signal, and what a pass over the table shows about it.</summary>
internal sealed class SignalColumn(int index, Heading heading)
{
    public string Name { get; } = heading.Name == "" ? $"column {index + 1}" : heading.Name;

    /// <summary>As the file states it, until <see cref="UnitChoice"/> has settled it.</summary>
    public string Unit { get; set; } = heading.Unit;

    public NumberColumn Cells { get; } = new();

    public CountWrap Wrap { get; } = new();

    public bool IsNamedEcg => LeadNames.IsEcg(Name);

    public bool MayBeVoltage => Unit == "" || Units.MicrovoltsIn(Unit) is not null;

    public void Add(Line row) => Wrap.Add(Cells.Read(row[index], row.Number));

    /// <summary>Gives a row's value in the column's own unit, multiplied by the factor.</summary>
    public Func<Line, double> Reader(double factor)
    {
        Func<double, double> unwrapped = Wrap.Undoing();
        double scale = heading.Scale * factor;
        return row => unwrapped(Cell.Number(row[index])) * scale;
    }
}
