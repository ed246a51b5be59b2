namespace QtPatch.Client;

/// <summary>
/// Maps one recording's device time to UTC. Between two moments at which both were known it interpolates, which takes
/// the patch's drift out of an absence; beyond them it goes on at their mean rate.
/// </summary>
internal sealed class ClockMap
{
    private const int MaxAnchors = 16;

    /// <summary>Closer anchors would show the link's delay rather than the clock's rate.</summary>
    private const long MinSpacingMs = 5 * 60_000;

    /// <summary>
    /// The oscillator that runs during sleep can be some percent off. More than this is a clock reset.
    /// </summary>
    private const double MaxDrift = 0.05;

    private static readonly long MaxUtcMs = DateTimeOffset.MaxValue.ToUnixTimeMilliseconds();

    /// <summary>Replaced and never changed, so that any thread may map a time.</summary>
    public Anchor[] Anchors { get; set; } = [];

    public static DateTimeOffset ToDate(long utcMs) =>
        DateTimeOffset.FromUnixTimeMilliseconds(Math.Clamp(utcMs, 0, MaxUtcMs));

    public void Add(Anchor anchor)
    {
        Anchors = Anchors switch
        {
            [.., var last] when !Follows(last, anchor) => [anchor],
            [.. var older, var last] when anchor.DeviceMs - last.DeviceMs < MinSpacingMs =>
                [.. older, anchor.RoundTripMs < last.RoundTripMs ? anchor : last],
            var older => [.. older.TakeLast(MaxAnchors - 1), anchor],
        };
    }

    public DateTimeOffset ToUtc(long deviceMs)
    {
        Anchor[] anchors = Anchors;
        int after = Array.FindIndex(anchors, anchor => anchor.DeviceMs > deviceMs);
        (Anchor from, Anchor to) = after > 0 ? (anchors[after - 1], anchors[after]) : (anchors[0], anchors[^1]);
        double rate = from == to ? 1 : (to.UtcMs - from.UtcMs) / (double)(to.DeviceMs - from.DeviceMs);
        return ToDate(from.UtcMs + (long)Math.Round(rate * (deviceMs - from.DeviceMs)));
    }

    private static bool Follows(Anchor last, Anchor next)
    {
        long elapsedMs = next.DeviceMs - last.DeviceMs;
        double toleranceMs = (MaxDrift * elapsedMs) + next.RoundTripMs + last.RoundTripMs + 1000;
        return elapsedMs >= 0 && Math.Abs(next.UtcMs - last.UtcMs - elapsedMs) <= toleranceMs;
    }

    internal readonly record struct Anchor(long DeviceMs, long UtcMs, int RoundTripMs);
}
