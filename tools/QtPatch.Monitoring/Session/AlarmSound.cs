namespace QtPatch.Monitoring;

/// <summary>A burst of beeps, which comes again and again.</summary>
internal sealed record AlarmSound(int Beeps, int PitchHz, int EveryMs)
{
    public const int BeepMs = 160;
    public const int GapMs = 90;

    public static AlarmSound Ordinary { get; } = new(Beeps: 3, PitchHz: 880, EveryMs: 6000);

    public static AlarmSound Urgent { get; } = new(Beeps: 6, PitchHz: 1320, EveryMs: 2500);
}
