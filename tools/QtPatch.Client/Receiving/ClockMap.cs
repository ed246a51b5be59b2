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
    public Anchor[] Anchors { get; private set; } = [];

    /// <summary>A clock that has been put back is not followed.</summary>
    public bool NeverGoesBack { get; set; }

    public static DateTimeOffset ToDate(long utcMs) =>
        DateTimeOffset.FromUnixTimeMilliseconds(Math.Clamp(utcMs, 0, MaxUtcMs));

    public void Add(Anchor anchor)
    {
        Anchors = Anchors switch
        {
            [.., var last] when !Follows(last, anchor) => [NotBefore(anchor, anchor.DeviceMs, ToUtc(anchor.DeviceMs))],
            [.. var older, var last] when anchor.DeviceMs - last.DeviceMs < MinSpacingMs =>
                [.. older, anchor.RoundTripMs < last.RoundTripMs ? anchor : last],
            var older => [.. older.TakeLast(MaxAnchors - 1), anchor],
        };
    }

    /// <summary>Begins the map of another recording.</summary>
    /// <param name="lastDeviceMs">The latest device time that is known of the recording before.</param>
    public void Restart(Anchor anchor, long lastDeviceMs)
    {
        // A restart sets the device time back to zero, and an erase does not.
        long firstDeviceMs = anchor.DeviceMs < lastDeviceMs ? 0 : lastDeviceMs;
        Anchors = [Anchors is [] ? anchor : NotBefore(anchor, firstDeviceMs, ToUtc(lastDeviceMs))];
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

    /// <summary>The anchor, moved on if need be so that it puts this device time no earlier than that.</summary>
    private Anchor NotBefore(Anchor anchor, long deviceMs, DateTimeOffset earliest)
    {
        long leastUtcMs = earliest.ToUnixTimeMilliseconds() + (anchor.DeviceMs - deviceMs);
        return NeverGoesBack && anchor.UtcMs < leastUtcMs ? anchor with { UtcMs = leastUtcMs } : anchor;
    }

    internal readonly record struct Anchor(long DeviceMs, long UtcMs, int RoundTripMs);
}
