using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>What a run of beats, or of windows, adds up to.</summary>
internal sealed class Tally
{
    private const int RrCellMs = 10;
    private const int QtCellMs = 2;

    private readonly HashSet<(int Rr, int Qt)> _cells = [];

    public int Count { get; private set; }

    public int MeasuredCount { get; private set; }

    public Histogram Rr { get; } = new();

    public Histogram Qrs { get; } = new();

    public Histogram Qt { get; } = new();

    public Histogram Qtc { get; } = new();

    /// <summary>Each pair of RR and QT that occurred, on a grid that bounds their number.</summary>
    public IEnumerable<(double X, double Y)> QtAgainstRr =>
        _cells.Select(cell => ((double)cell.Rr * RrCellMs, (double)cell.Qt * QtCellMs));

    public void Add(Intervals marks, int rrMs, int qtcMs)
    {
        Count++;
        Rr.Add(rrMs);
        Qrs.Add(marks.QrsMs);
        if (qtcMs == Measure.Absent)
        {
            return;
        }

        MeasuredCount++;
        Qt.Add(marks.QtMs);
        Qtc.Add(qtcMs);
        if (rrMs != Measure.Absent && marks.QtMs != Measure.Absent)
        {
            _cells.Add(((rrMs + (RrCellMs / 2)) / RrCellMs, (marks.QtMs + (QtCellMs / 2)) / QtCellMs));
        }
    }
}
