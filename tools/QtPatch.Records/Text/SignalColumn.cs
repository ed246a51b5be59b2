using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>A column that may hold a signal, and what a pass over the table shows about it.</summary>
internal sealed class SignalColumn(int index, Heading heading, double rateHz)
{
    // Holds a beat at any heart rate.
    private const double SwingSeconds = 2;

    private readonly SwingGauge _swing = new((int)Math.Clamp(SwingSeconds * rateHz, 2, int.MaxValue));

    public int Index => index;

    public string Name { get; } = heading.Name == "" ? $"column {index + 1}" : heading.Name;

    /// <summary>As the file states it, until <see cref="UnitChoice"/> has settled it.</summary>
    public string Unit { get; set; } = heading.Unit;

    public NumberColumn Cells { get; } = new();

    public bool IsNamedEcg => LeadNames.IsEcg(Name);

    public bool MayBeVoltage => Unit == "" || Units.MicrovoltsIn(Unit) is not null;

    public double TypicalSwing => _swing.Typical();

    public void Add(Line row) => _swing.Add(Cells.Read(row[index], row.Number));
}
