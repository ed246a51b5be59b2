using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The values of the windows, from which every median in a report comes.</summary>
internal sealed class WindowValues
{
    public Histogram Rate { get; } = new();

    public Histogram Pr { get; } = new();

    public Histogram Qrs { get; } = new();

    public Histogram Qt { get; } = new();

    public Histogram Qtc { get; } = new();

    public Histogram Bounds { get; } = new();

    public Histogram QtcLessWideQrs { get; } = new();

    public Histogram AdjustedQtc { get; } = new();

    public void Add(QtWindow window)
    {
        Rate.Add(window.RateBpm());
        Pr.Add(window.PrMs);
        Qrs.Add(window.QrsMs);
        Qt.Add(window.QtMs);
        Qtc.Add(window.QtcMs);
        Bounds.Add(window.QtcAtLeastMs);
        QtcLessWideQrs.Add(window.QtcLessWideQrsMs);
        AdjustedQtc.Add(window.AdjustedQtcMs);
    }
}
