namespace QtPatch.Records.Text;

/// <summary>A running least-squares slope, shared by stretches that each have an intercept of their own.</summary>
internal sealed class LineFit
{
    private long _points;
    private double _meanX;
    private double _meanY;
    private double _sumXx;
    private double _sumXy;

    /// <summary>NaN until a stretch has two points.</summary>
    public double Slope => _sumXy / _sumXx;

    public void Add(double x, double y)
    {
        // Welford's update, which keeps its precision over millions of points.
        double offset = x - _meanX;
        _points++;
        _meanX += offset / _points;
        _meanY += (y - _meanY) / _points;
        _sumXx += offset * (x - _meanX);
        _sumXy += offset * (y - _meanY);
    }

    public void StartStretch() => (_points, _meanX, _meanY) = (0, 0, 0);
}
