using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>A cell whose voltage stays as it is set, until it is told to run down.</summary>
public sealed class VirtualBattery : IBattery
{
    // A lithium-polymer cell, by the share of its charge that is left. Its protection cuts it off at the first.
    private static readonly (double Share, int Millivolts)[] Curve =
        [(0, 3000), (0.01, 3300), (0.04, 3500), (0.1, 3680), (0.2, 3730), (0.5, 3830), (0.8, 4000), (1, 4200)];

    private int _millivolts = 4100;
    private double _startShare;
    private long _startNs;
    private TimeSpan? _life;

    /// <summary>Setting it ends a run-down, as a charge would.</summary>
    public int Millivolts
    {
        get => _life is { } life ? MillivoltsAt(ShareLeftOf(life)) : _millivolts;
        set => (_millivolts, _life) = (value, null);
    }

    internal VirtualClock Clock { get; init; } = new();

    /// <summary>Drains it evenly from its present charge, so that it is spent after a time.</summary>
    public void RunDown(TimeSpan life)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(life, TimeSpan.Zero);
        (_startShare, _startNs) = (ShareAt(Millivolts), Clock.NowNs);
        _life = life;
    }

    int IBattery.ReadMillivolts() => Millivolts;

    private double ShareLeftOf(TimeSpan life) => _startShare * (1 - ((Clock.NowNs - _startNs) / life.TotalNanoseconds));

    private static int MillivoltsAt(double share) =>
        (int)Interpolate([.. Curve.Select(point => (point.Share, (double)point.Millivolts))], share);

    private static double ShareAt(int millivolts) =>
        Interpolate([.. Curve.Select(point => ((double)point.Millivolts, point.Share))], millivolts);

    private static double Interpolate((double X, double Y)[] points, double x)
    {
        x = Math.Clamp(x, points[0].X, points[^1].X);
        int next = Array.FindIndex(points, 1, point => point.X >= x);
        ((double X, double Y) from, (double X, double Y) to) = (points[next - 1], points[next]);
        return double.Lerp(from.Y, to.Y, (x - from.X) / (to.X - from.X));
    }
}
