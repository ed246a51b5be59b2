using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>A column that may hold a signal, and what a pass over the table shows about it.</summary>
internal sealed class SignalColumn(int index, Heading heading, double rateHz)
{
    private readonly SwingGauge _swing = new(rateHz);
    private readonly List<double> _opening = [];
    private readonly int _openingSamples = EcgShape.OpeningSamples(rateHz);

    public int Index => index;

    public string Name { get; } = heading.Name == "" ? $"column {index + 1}" : heading.Name;

    /// <summary>As the file states it, until <see cref="UnitChoice"/> has settled it.</summary>
    public string Unit { get; set; } = heading.Unit;

    /// <summary>From a cell's number to the unit in which the signal is read.</summary>
    public double Factor => heading.Scale * Units.AsRead(Unit).Factor;

    public NumberColumn Cells { get; } = new();

    public bool IsNamedEcg => LeadNames.IsEcg(Name);

    public bool MayBeVoltage => Unit == "" || Units.MicrovoltsIn(Unit) is not null;

    public double TypicalSwing => heading.Scale * _swing.Typical();

    public Opening Opening => new([.. _opening], rateHz);

    public void Add(Line row)
    {
        double value = Cells.Read(row[index], row.Number);
        _swing.Add(value);
        if (_opening.Count < _openingSamples && !double.IsNaN(value))
        {
            _opening.Add(value);
        }
    }
}
