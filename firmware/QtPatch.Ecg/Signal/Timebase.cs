namespace QtPatch.Ecg;

/// <summary>
/// The chain's one rate, 200 Hz. A window is a constant in milliseconds divided by <see cref="PeriodMs"/>, which costs
/// the interpreter nothing. A mark between samples is a "fine" position, in 1/256 sample.
/// </summary>
internal static class Timebase
{
    public const int PeriodMs = AveragedBeat.SamplePeriodMs;
    public const int PeriodNs = PeriodMs * 1_000_000;
    public const int FineBits = 8;
    public const int Fine = 1 << FineBits;

    public static int FineToMs(int fine) => ((fine * PeriodMs) + (Fine / 2)) >> FineBits;

    /// <summary>Where, in fine steps after the first of two samples, the line between them meets a level.</summary>
    public static int Crossing(int first, int second, int level) =>
        first == second ? 0 : Ints.Clamp((first - level) * Fine / (first - second), 0, Fine);

    /// <summary>How far, in fine steps, the vertex of the parabola through three samples is from the middle.</summary>
    public static int Vertex(int before, int middle, int after)
    {
        int curvature = before - (2 * middle) + after;
        return curvature == 0 ? 0 : Ints.Clamp((before - after) * (Fine / 2) / curvature, -Fine / 2, Fine / 2);
    }
}
