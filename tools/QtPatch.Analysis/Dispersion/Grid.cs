using QtPatch.Ecg;

namespace QtPatch.Analysis.Dispersion;

/// <summary>Dispersion works at the rate of the firmware's averaged beat, which its delineator expects.</summary>
internal static class Grid
{
    public const int PeriodMs = AveragedBeat.SamplePeriodMs;
    public const int RateHz = 1000 / PeriodMs;
    public const int WindowS = 10;
}
