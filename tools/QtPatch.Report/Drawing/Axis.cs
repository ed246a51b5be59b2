using System.Globalization;

namespace QtPatch.Report;

public readonly record struct Tick(double Value, string Label);

/// <summary>A linear scale and its labels.</summary>
public sealed record Axis(double Min, double Max, IReadOnlyList<Tick> Ticks, string Title = "")
{
    /// <summary>The smallest range between round numbers that holds the values.</summary>
    public static Axis Covering(double min, double max, string title, int steps = 5)
    {
        if (max <= min)
        {
            double margin = min == 0 ? 1 : Math.Abs(min) / 10;
            (min, max) = (min - margin, min + margin);
        }

        double step = RoundStep((max - min) / steps);
        double first = Math.Floor(min / step);
        int count = (int)(Math.Ceiling(max / step) - first) + 1;
        Tick[] ticks =
        [
            .. Enumerable.Range(0, count)
                .Select(index => (first + index) * step)
                .Select(value => new Tick(value, value.ToString("G7", CultureInfo.InvariantCulture))),
        ];
        return new Axis(ticks[0].Value, ticks[^1].Value, ticks, title);
    }

    public bool Contains(double value) => value >= Min && value <= Max;

    /// <summary>From 0 at the minimum to 1 at the maximum, and never outside.</summary>
    public double Fraction(double value) => Math.Clamp((value - Min) / (Max - Min), 0, 1);

    private static double RoundStep(double least)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        int multiple = (least / decade) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        return multiple * decade;
    }
}
