namespace QtPatch.Simulator;

/// <summary>
/// What befalls the wearer of a trial, so that every alert meets every kind of fault. QTc is long for ten minutes in
/// every thirty. The rest comes once in two hours, at these seconds.
/// </summary>
internal static class EventfulDay
{
    private const int CycleSeconds = 7200;
    private const int TorsadesFrom = 1000;
    private const int PauseFrom = 1500;
    private const int SlowFrom = 2000;
    private const int PressAt = 3300;
    private const int LowBatteryFrom = 3400;
    private const int LeadsOffFrom = 6500;

    public static SyntheticHeart NewHeart(int seed) => new(seed: seed)
    {
        State = seconds => new HeartState
        {
            Rhythm = RhythmAt(seconds),
            RateBpm = IsWithin(seconds, SlowFrom, 60) ? 30 : 72 + (12 * Math.Sin(seconds / 700)),
            QtcMs = seconds % 1800 is > 480 and < 1080 ? 525 : 410,
            EctopicChance = 0.005,
            BreathingRrMs = 20,
        },
        Interference = seconds => new Interference
        {
            NoiseMicrovolts = 8,
            LeadsOffMask = IsWithin(seconds, LeadsOffFrom, 660) ? 3 : 0,
        },
    };

    /// <summary>Presses the button and drains the cell, for the time that has passed since the last call.</summary>
    public static void Act(VirtualBoard board, TimeSpan since)
    {
        double seconds = board.Elapsed.TotalSeconds;
        board.Battery.Millivolts = IsWithin(seconds, LowBatteryFrom, 180) ? 3650 : 4100;
        if (IsWithin(seconds, PressAt, seconds - since.TotalSeconds))
        {
            board.Button.Press();
        }
    }

    private static HeartRhythm RhythmAt(double seconds)
    {
        if (IsWithin(seconds, TorsadesFrom, 20))
        {
            return HeartRhythm.Torsades;
        }

        return IsWithin(seconds, PauseFrom, 6) ? HeartRhythm.Pause : HeartRhythm.Sinus;
    }

    private static bool IsWithin(double seconds, int from, double duration) =>
        seconds % CycleSeconds >= from && seconds % CycleSeconds < from + duration;
}
