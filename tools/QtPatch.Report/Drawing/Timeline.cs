using System.Globalization;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>Names a time in milliseconds: by the clock where the start is known, otherwise as elapsed time.</summary>
/// <param name="Zone">Follows daylight saving; without it times are the start's clock, in no stated zone.</param>
public sealed record Timeline(DateTimeOffset? Start = null, TimeZoneInfo? Zone = null)
{
    private const long Second = 1000;
    private const long Minute = 60 * Second;
    private const long Hour = 60 * Minute;
    private const long Day = 24 * Hour;

    private static readonly long[] TickSteps =
    [
        Second, 2 * Second, 5 * Second, 10 * Second, 30 * Second, Minute, 2 * Minute, 5 * Minute, 10 * Minute,
        15 * Minute, 30 * Minute, Hour, 2 * Hour, 4 * Hour, 6 * Hour, 12 * Hour, Day, 2 * Day, 7 * Day,
    ];

    public string Moment(long timeMs) =>
        Start is null ? Elapsed(timeMs, withSeconds: true) : Clock(timeMs, "d MMM HH:mm:ss");

    public string MinuteOf(long timeMs) =>
        Start is null ? Elapsed(timeMs, withSeconds: false) : Clock(timeMs, "d MMM HH:mm");

    /// <summary>For result files: ISO 8601, with the offset from UTC if the zone is known. It needs a start.</summary>
    public string Iso(long timeMs) => Clock(timeMs, "yyyy-MM-dd'T'HH:mm:ss.fff" + (Zone is null ? "" : "zzz"));

    public string Period(long fromMs, long toMs) => Start is null
        ? Wording.Duration(toMs - fromMs)
        : $"{Clock(fromMs, "d MMM yyyy HH:mm")} to {Clock(toMs, "d MMM yyyy HH:mm")}"
            + (Zone is null ? "" : Clock(toMs, " ('UTC'zzz)"));

    /// <summary>From midnight to midnight where there is a clock, and otherwise 24 hours each.</summary>
    internal IEnumerable<(string Name, Period Span)> Days(Period period)
    {
        for (long fromMs = period.FromMs, toMs; fromMs < period.ToMs; fromMs = toMs)
        {
            toMs = Math.Min(period.ToMs, NextMidnight(fromMs));
            yield return (Start is null ? $"Day {(fromMs / Day) + 1}" : Clock(fromMs, "ddd d MMM"), new(fromMs, toMs));
        }
    }

    public Axis Axis(long fromMs, long toMs)
    {
        toMs = Math.Max(toMs, fromMs + Second);
        long span = toMs - fromMs;
        long step = TickSteps.FirstOrDefault(step => span <= step * (step < Day ? 5 : 7), (span / Day / 5) * Day);
        var ticks = new List<Tick>();
        for (long time = NextRound(fromMs, step); time <= toMs; time = NextRound(time + (step / 2), step))
        {
            ticks.Add(new Tick(time, Label(time, step)));
        }

        string title = Start is not null ? "" : step < Minute ? "Elapsed (h:min:s)" : "Elapsed (h:min)";
        return new Axis(fromMs, toMs, ticks, title);
    }

    /// <summary>A day on which the clocks change is not 24 hours long, so the search goes by the date.</summary>
    private long NextMidnight(long timeMs) => Start is null
        ? ((timeMs / Day) + 1) * Day
        : timeMs + Bisection.First(0, 2 * (int)Day, laterMs => Local(timeMs + laterMs).Date > Local(timeMs).Date);

    private long NextRound(long timeMs, long step)
    {
        long wallMs = Start is null ? timeMs : Local(timeMs).Ticks / TimeSpan.TicksPerMillisecond;
        long roundMs = timeMs + ((step - (wallMs % step)) % step);
        bool followsDaylightSaving = Start is not null && step >= 4 * Hour;
        return followsDaylightSaving
            ? roundMs + (long)(Local(timeMs).Offset - Local(roundMs).Offset).TotalMilliseconds
            : roundMs;
    }

    private string Label(long timeMs, long step)
    {
        if (Start is null)
        {
            return Elapsed(timeMs, withSeconds: step < Minute);
        }

        bool isMidnight = Local(timeMs).TimeOfDay == TimeSpan.Zero;
        return Clock(timeMs, step > Day ? "d MMM" : isMidnight ? "ddd" : step < Minute ? "HH:mm:ss" : "HH:mm");
    }

    private DateTimeOffset Local(long timeMs)
    {
        DateTimeOffset time = Start.GetValueOrDefault().AddTicks(timeMs * TimeSpan.TicksPerMillisecond);
        return Zone is null ? time : TimeZoneInfo.ConvertTime(time, Zone);
    }

    private string Clock(long timeMs, string format) => Local(timeMs).ToString(format, CultureInfo.InvariantCulture);

    private static string Elapsed(long timeMs, bool withSeconds)
    {
        timeMs = Math.Max(timeMs, 0);
        return $"{timeMs / Hour}:{timeMs / Minute % 60:00}" + (withSeconds ? $":{timeMs / Second % 60:00}" : "");
    }
}
