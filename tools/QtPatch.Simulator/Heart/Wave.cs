namespace QtPatch.Simulator;

/// <summary>
/// A smooth curve through turning points, level at each, and exactly zero before the first and after the last. So its
/// onset and end are known, as those of a Gaussian are not.
/// </summary>
internal sealed class Wave(params (double Ms, double Microvolts)[] points)
{
    public double StartMs { get; } = points[0].Ms;

    public double EndMs { get; } = points[^1].Ms;

    public double LastPeakMs => points[^2].Ms;

    public double HighestPeakMs => points.MaxBy(point => point.Microvolts).Ms;

    public double At(double ms)
    {
        if (ms <= StartMs || ms >= EndMs)
        {
            return 0;
        }

        int next = 1;
        while (points[next].Ms < ms)
        {
            next++;
        }

        ((double fromMs, double from), (double toMs, double to)) = (points[next - 1], points[next]);
        double x = (ms - fromMs) / (toMs - fromMs);
        return from + ((to - from) * x * x * (3 - (2 * x)));
    }
}
