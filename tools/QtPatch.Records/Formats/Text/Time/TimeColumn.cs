using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>A column that can place a table's rows in time: stamps, clock times, or sample numbers.</summary>
internal sealed record TimeColumn(int Index, bool IsClock, StampSteps Steps)
{
    /// <summary>An ECG's lowest rate, with room for the error of a first estimate.</summary>
    public const double LowestUsualRateHz = 0.98 * Limits.LowestEcgRateHz;

    /// <summary>Less than a thousand times the lowest rate, so that only one unit can fit.</summary>
    public const double HighestUsualRateHz = 20_000;

    private const int FewestRises = 20;

    // Milliseconds since 1970 are above this; a count of samples is not.
    private const double EpochMilliseconds = 1e11;
    private const double EpochSeconds = EpochMilliseconds / 1000;

    private static readonly string[] InferredUnits = ["s", "ms", "us", "ns"];

    /// <summary>Seconds in one unit of the column; NaN while that is not known.</summary>
    public double UnitSeconds { get; init; } = double.NaN;

    /// <summary>Null if the file states the unit, or none fits.</summary>
    public string? InferredUnit { get; private init; }

    public bool CountsSamples { get; private init; }

    public double RateHz => 1 / (Steps.Mean * UnitSeconds);

    public bool HasUsualRate => RateHz is >= LowestUsualRateHz and <= HighestUsualRateHz;

    /// <summary>Whether the stamps are as even as a recorder's own, or as those rounded to a millisecond.</summary>
    public bool IsEven => Steps.ShortestPause == 0
        && (Steps.Jitter < 0.1 * Steps.Mean || (Steps.Jitter * UnitSeconds < 0.0011 && RateHz < 1100));

    /// <summary>Whether a column holds times or counts the rows, by its name or because it only ever rises.</summary>
    public static bool IsOne(TableLayout layout, IReadOnlyList<Line> firstRows, int column)
    {
        Heading heading = layout.Headings[column];
        if (heading.IsTime || heading.IsCounter || HoldsClockTimes(firstRows, column))
        {
            return true;
        }

        double[] values = [.. firstRows.Select(row => Cell.Number(row[column])).Where(double.IsFinite)];
        int rises = values.Zip(values.Skip(1)).Count(pair => pair.Second > pair.First);
        int falls = values.Zip(values.Skip(1)).Count(pair => pair.Second < pair.First);
        int fewestRises = values.Length > 0 && values[0] > EpochSeconds ? 1 : FewestRises;

        // A long counter wraps now and then, and a clock may be set back once.
        int mostFalls = (rises / 500) + (rises >= 2 * FewestRises ? 1 : 0);
        bool isSignal = Units.MicrovoltsIn(heading.Unit) is not null || LeadNames.IsEcg(heading.Name)
            || LeadNames.IsOther(heading.Name);
        return layout.Headings.Count > 1 && !isSignal && rises >= fewestRises && falls <= mostFalls;
    }

    /// <summary>Whether it goes up by one now and then, as the number of a packet or a beat does.</summary>
    public static bool CountsEvents(Heading heading, IReadOnlyList<Line> rows, int column)
    {
        double[] values = [.. rows.Select(row => Cell.Number(row[column]))];
        double[] steps = [.. values.Zip(values.Skip(1), (a, b) => b - a)];
        bool mayBeSeconds = heading.IsTime || Units.SecondsIn(heading.Unit) is not null || values[0] > EpochSeconds;
        int rises = steps.Count(step => step > 0);
        return !mayBeSeconds && 2 * rises < steps.Length && steps.Count(step => step == 1) > 0.9 * rises;
    }

    /// <summary>Reads the stamps row by row or in bursts, whichever makes more sense of them.</summary>
    public static TimeColumn Measure(Heading heading, IReadOnlyList<Line> rows, int column, double? statedRateHz)
    {
        bool isClock = HoldsClockTimes(rows, column);
        Func<string, double> read = isClock ? new ClockReader().Read : Cell.Number;
        double[] times = [.. rows.Select(row => read(row[column]))];
        double? unitSeconds = isClock ? 1 : Units.SecondsIn(heading.Unit);

        // Steps of 1 with no unit could also be milliseconds at 1000 Hz, but that is for the user to say.
        if (!isClock && (heading.IsCounter || unitSeconds is null) && RisesByOne(times))
        {
            double periodSeconds = 1 / statedRateHz ?? double.NaN;
            return new(column, isClock, StampSteps.Counted) { CountsSamples = true, UnitSeconds = periodSeconds };
        }

        TimeColumn rowByRow = WithUnit(StampSteps.RowByRow(times));
        if (StampSteps.InBursts(times) is not { Mean: > 0 } burstSteps)
        {
            return rowByRow;
        }

        // A stated rate can show that even the longest pauses lose nothing.
        TimeColumn inBursts = WithUnit(burstSteps);
        TimeColumn[] readings = [rowByRow, inBursts, WithUnit(StampSteps.InBursts(times, soundShare: 1)!)];
        return Array.Find(readings, reading => Math.Abs((reading.RateHz / statedRateHz ?? 0) - 1) < 0.02)
            ?? (AreBurstsLikelier(rowByRow, inBursts) ? inBursts : rowByRow);

        TimeColumn WithUnit(StampSteps reading)
        {
            var time = new TimeColumn(column, isClock, reading);
            return unitSeconds is { } stated ? time with { UnitSeconds = stated } : time.WithInferredUnit();
        }
    }

    private static bool AreBurstsLikelier(TimeColumn rowByRow, TimeColumn inBursts)
    {
        // A recorder that pauses takes more than a beat in between, and one that loses packets keeps its stamps even.
        double busyShare = rowByRow.Steps.Mean / inBursts.Steps.Mean;
        double burstSeconds = busyShare * inBursts.Steps.Interval * inBursts.UnitSeconds;
        bool losesPackets = rowByRow.IsEven && rowByRow.HasUsualRate && busyShare > 0.25;
        return rowByRow.Steps.Mean == 0 || (busyShare < 0.7 && !losesPackets && (burstSeconds < 1 || !rowByRow.IsEven));
    }

    private static bool RisesByOne(double[] times)
    {
        double[] steps = [.. times.Zip(times.Skip(1), (a, b) => b - a).Where(step => step >= 0)];
        return times[0] is not > EpochMilliseconds
            && steps.Count(step => step == 1) > 0.9 * steps.Length
            && steps.Count(step => step == 0) < 0.01 * steps.Length;
    }

    private static bool HoldsClockTimes(IReadOnlyList<Line> rows, int column) =>
        rows.Any(row => ClockReader.IsClockTime(row[column]));

    private TimeColumn WithInferredUnit() => InferredUnits
        .Select(unit => this with { InferredUnit = unit, UnitSeconds = Units.SecondsIn(unit)!.Value })
        .FirstOrDefault(time => time.HasUsualRate, this);
}
