using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The pairs of RR and QT that occurred, on a grid that bounds their number.</summary>
internal sealed class QtAgainstRr
{
    private const int RrCellMs = 10;
    private const int QtCellMs = 2;

    private readonly HashSet<(int Rr, int Qt)> _cells = [];

    public IEnumerable<(double X, double Y)> Points =>
        _cells.Select(cell => ((double)cell.Rr * RrCellMs, (double)cell.Qt * QtCellMs));

    public void Add(int rrMs, int qtMs)
    {
        if (rrMs != Measure.Absent && qtMs != Measure.Absent)
        {
            _cells.Add(((rrMs + (RrCellMs / 2)) / RrCellMs, (qtMs + (QtCellMs / 2)) / QtCellMs));
        }
    }
}
