namespace QtPatch.Report;

/// <summary>Path data in whole units and relative steps, which take about four bytes a sample of ECG.</summary>
internal sealed class SvgPath
{
    private int _x;
    private int _y;
    private bool _penIsDown;

    public Markup Data { get; } = new();

    /// <summary>Continues the line, or starts one. A line of a single point shows as a dot.</summary>
    public void Add(int x, int y)
    {
        if (_penIsDown)
        {
            Data.Add($" {x - _x} {y - _y}");
        }
        else
        {
            Data.Add($"M{x} {y}l0 0");
        }

        (_x, _y, _penIsDown) = (x, y, true);
    }

    public void LiftPen() => _penIsDown = false;
}
