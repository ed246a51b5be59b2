using QtPatch.Ecg;

namespace QtPatch.Results;

public static class HeartRate
{
    /// <summary>Absent if the RR is.</summary>
    public static int Bpm(int rrMs) => rrMs > 0 ? (60_000 + (rrMs / 2)) / rrMs : Measure.Absent;

    /// <summary>Outside this range a normal QTc reassures nobody.</summary>
    public static bool IsUsual(int rateBpm) => rateBpm is >= 40 and <= 150;
}
