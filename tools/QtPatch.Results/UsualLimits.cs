using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>
/// A patch accepts limits so lax that it would hardly ever warn. This keeps such limits from reassuring anybody.
/// </summary>
public static class UsualLimits
{
    // However high the limits are set, nothing from here is shown as normal, or over here as only borderline.
    private const int HighestBorderlineMs = 470;
    private const int HighestProlongedMs = 500;

    private static readonly EcgSettings Defaults = new();

    /// <summary>The limits by which levels are shown.</summary>
    public static (int BorderlineMs, int ProlongedMs) Limits(this EcgSettings settings)
    {
        (int borderlineMs, int prolongedMs) = LimitsAsSet(settings);
        return (Math.Min(borderlineMs, HighestBorderlineMs), Math.Min(prolongedMs, HighestProlongedMs));
    }

    /// <summary>A bound is prolonged or unknown, never normal or borderline.</summary>
    public static QtcLevel LevelOf(this EcgSettings settings, QtcValue? value)
    {
        (int borderlineMs, int prolongedMs) = settings.Limits();
        return value switch
        {
            { Ms: int ms } when ms > prolongedMs => QtcLevel.Prolonged,
            null or { IsBound: true } => QtcLevel.Unknown,
            { Ms: int ms } when ms >= borderlineMs => QtcLevel.Borderline,
            _ => QtcLevel.Normal,
        };
    }

    /// <summary>Nothing is normal while the range of its estimate reaches the alert limit, or is open.</summary>
    public static QtcLevel LevelWithinRange(
        this EcgSettings settings, QtcLevel level, double? estimateMs, double? highMs) =>
        level == QtcLevel.Normal && estimateMs is not null && !(highMs < settings.AlertQtcMs)
            ? QtcLevel.Unknown
            : level;

    /// <summary>Each way in which these settings warn later than the defaults, as a clause.</summary>
    public static IEnumerable<string> Laxities(this EcgSettings settings)
    {
        (int borderlineMs, int prolongedMs) = LimitsAsSet(settings);
        (bool IsLax, string Clause)[] checks =
        [
            (borderlineMs > HighestBorderlineMs,
                $"borderline is set from {borderlineMs} ms, but is shown from {HighestBorderlineMs}"),
            (prolongedMs > HighestProlongedMs,
                $"prolonged is set over {prolongedMs} ms, but is shown over {HighestProlongedMs}"),
            Above(set => set.AlertQtcMs, "the QTc alert is at", "ms"),
            Above(set => set.AlertRiseMs, "the alert for a rise is at", "ms"),
            Above(set => set.AlertDelaySeconds, "a QTc alert waits", "s"),
            Above(set => set.VentricularRateBpm, "a wide rhythm alerts from", "bpm"),
            Above(set => set.VentricularSeconds, "a wide rhythm must last", "s"),
            Above(set => set.PauseMs, "a pause must last", "ms"),
            Above(set => set.SlowRateSeconds, "a slow rate must last", "s"),
            (settings.SlowRateBpm < Defaults.SlowRateBpm,
                $"a rate is slow under {settings.SlowRateBpm} bpm, not the usual {Defaults.SlowRateBpm}"),
            (settings.TEndMethod != Defaults.TEndMethod,
                $"the T end is placed by the {Wording.Of(settings.TEndMethod).ToLowerInvariant()} method, "
                + "which can read a long QT too short"),
            (settings.WideQrsMs < Defaults.WideQrsMs,
                $"a QRS is wide from {settings.WideQrsMs} ms, not the usual {Defaults.WideQrsMs}"),
        ];
        return checks.Where(check => check.IsLax).Select(check => check.Clause);

        (bool, string) Above(Func<EcgSettings, int> read, string words, string unit) =>
            (read(settings) > read(Defaults), $"{words} {read(settings)} {unit}, not the usual {read(Defaults)}");
    }

    private static (int BorderlineMs, int ProlongedMs) LimitsAsSet(EcgSettings settings) => settings.Sex == Sex.Female
        ? (settings.FemaleBorderlineMs, settings.FemaleProlongedMs)
        : (settings.MaleBorderlineMs, settings.MaleProlongedMs);
}
