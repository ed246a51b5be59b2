using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>Counts beats, or windows, and notes which pairs of RR and QT they had.</summary>
internal sealed class Tally
{
    private const int RrCellMs = 10;
    private const int QtCellMs = 2;

    private readonly HashSet<(int Rr, int Qt)> _cells = [];

    public int Count { get; private set; }

    public int MeasuredCount { get; private set; }

    /// <summary>Each pair of RR and QT that occurred, on a grid that bounds their number.</summary>
    public IEnumerable<(double X, double Y)> QtAgainstRr =>
        _cells.Select(cell => ((double)cell.Rr * RrCellMs, (double)cell.Qt * QtCellMs));

    public void Add(int rrMs, int qtMs, int qtcMs)
    {
        Count++;
        if (qtcMs == Measure.Absent)
        {
            return;
        }

        MeasuredCount++;
        if (rrMs != Measure.Absent && qtMs != Measure.Absent)
        {
            _cells.Add(((rrMs + (RrCellMs / 2)) / RrCellMs, (qtMs + (QtCellMs / 2)) / QtCellMs));
        }
    }
}
