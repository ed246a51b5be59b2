using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>A synthetic wearer who takes a drug that lengthens QT, has a run of torsades, and recovers.</summary>
internal static class DrugCourse
{
    public const double DoseSeconds = 8 * 60;

    /// <summary>With time for the last window to reach the phone.</summary>
    public const double DurationSeconds = (64 * 60) + 10;

    private const double UsualQtcMs = 410;
    private const double PeakRiseMs = 120;
    private const double PeakSeconds = 36 * 60;
    private const double TorsadesSeconds = PeakSeconds + 30;
    private const double TorsadesLastsSeconds = 14;

    public static SyntheticHeart Heart() => new(leadCount: 1)
    {
        State = seconds => new HeartState
        {
            Rhythm = seconds - TorsadesSeconds is >= 0 and < TorsadesLastsSeconds
                ? HeartRhythm.Torsades
                : HeartRhythm.Sinus,
            RateBpm = 68 - (6 * Effect(seconds)) + (4 * Math.Sin(seconds / 170)),
            QtcMs = UsualQtcMs + (PeakRiseMs * Effect(seconds)),
            TMicrovolts = 380 - (80 * Effect(seconds)),
            QtJitterMs = 2,
            BreathingRrMs = 25,
            EctopicChance = 0.01,
        },
        Interference = _ => new Interference
        {
            NoiseMicrovolts = 12,
            HumMicrovolts = 30,
            WanderMicrovolts = 100,
            OffsetMicrovolts = 40_000,
        },
    };

    /// <summary>From 0 at the dose to 1 at the peak, and back.</summary>
    private static double Effect(double seconds) =>
        Math.Pow(double.SinPi(Math.Clamp((seconds - DoseSeconds) / (PeakSeconds - DoseSeconds), 0, 2) / 2), 2);
}
