using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>The column that places a table's rows in time: stamps, clock times, or sample numbers.</summary>
/// <param name="UnitSeconds">Seconds in one unit of the column.</param>
internal sealed record TimeColumn(int Index, bool IsClock, StampSteps Steps, double UnitSeconds)
{
    private const int FewestRises = 20;

    // Less than a thousand times the lowest rate, so that only one unit can fit.
    private const double HighestInferredRateHz = 20_000;

    // Milliseconds since 1970 are above this; a count of samples is not.
    private const double EpochMilliseconds = 1e11;

    private static readonly string[] InferredUnits = ["s", "ms", "us", "ns"];

    /// <summary>Whether a column holds times or counts the rows, by its name or because it only ever rises.</summary>
    public static bool IsOne(TableLayout layout, IReadOnlyList<Line> firstRows, int column)
    {
        Heading heading = layout.Headings[column];
        if (heading.IsTime || heading.IsCounter || firstRows.Any(row => ClockReader.IsClockTime(row[column])))
        {
            return true;
        }

        double[] values = [.. firstRows.Select(row => Cell.Number(row[column])).Where(double.IsFinite)];
        int rises = values.Zip(values.Skip(1)).Count(pair => pair.Second > pair.First);
        int falls = values.Zip(values.Skip(1)).Count(pair => pair.Second < pair.First);
        return layout.Headings.Count > 1 && Units.MicrovoltsIn(heading.Unit) is null && !LeadNames.IsEcg(heading.Name)
            && rises >= FewestRises && falls <= rises / 500;
    }

    /// <summary>Takes the steadiest of the candidates. Null if none can place the rows.</summary>
    public static TimeColumn? Choose(
        TableLayout layout, IReadOnlyList<Line> firstRows, int[] candidates, double? statedRateHz, Action<string> note)
    {
        TimeColumn[] measured = Array.ConvertAll(candidates, column => Measure(firstRows, column));
        if (measured.Any(time => time.Steps.Mean < 0 && layout.Headings[time.Index].IsTime))
        {
            throw new RecordException(layout.Path, "time runs backwards; sort the rows with the oldest first");
        }

        TimeColumn? best = measured
            .Where(time => time.Steps.Mean > 0)
            .OrderBy(time => time.CountsSamples(layout, firstRows))
            .ThenBy(time => Math.Round(time.Steps.Longest / time.Steps.Mean, 1))
            .FirstOrDefault();
        if (best is null)
        {
            foreach (int column in candidates.Where(column => layout.Headings[column].IsTime).Take(1))
            {
                string cause = $"the times in '{layout.Headings[column].Name}' do not advance, or cannot be read "
                    + $"(line {firstRows[0].Number} has {Excerpt.Of(firstRows[0][column])})";
                note(statedRateHz is null
                    ? throw new RecordException(layout.Path, $"{cause}; to do without them, give --rate HZ")
                    : $"{cause}, and are not used");
            }

            return null;
        }

        if (best.CountsSamples(layout, firstRows))
        {
            return statedRateHz is { } rateHz ? best with { UnitSeconds = 1 / rateHz } : null;
        }

        return best.IsClock ? best : best with
        {
            UnitSeconds = Units.SecondsIn(layout.Headings[best.Index].Unit)
                ?? best.InferUnit(layout.Path, statedRateHz, note),
        };
    }

    private static TimeColumn Measure(IReadOnlyList<Line> rows, int column)
    {
        bool isClock = rows.Any(row => ClockReader.IsClockTime(row[column]));
        Func<string, double> read = isClock ? new ClockReader().Read : Cell.Number;
        return new TimeColumn(column, isClock, StampSteps.Of([.. rows.Select(row => read(row[column]))]), 1);
    }

    // Steps of 1 with no unit could also be milliseconds at 1000 Hz, but that is for the user to say.
    private bool CountsSamples(TableLayout layout, IReadOnlyList<Line> rows) =>
        !IsClock && Steps.Mean == 1 && Cell.Number(rows[0][Index]) is not > EpochMilliseconds
        && (layout.Headings[Index].IsCounter || Units.SecondsIn(layout.Headings[Index].Unit) is null);

    private double InferUnit(string path, double? statedRateHz, Action<string> note)
    {
        foreach (string unit in InferredUnits)
        {
            double seconds = Units.SecondsIn(unit)!.Value;
            if (1 / (Steps.Mean * seconds) is >= 0.98 * Limits.LowestEcgRateHz and <= HighestInferredRateHz)
            {
                note($"the times have no unit; by their steps they are in {unit}");
                return seconds;
            }
        }

        string cause = Invariant($"the times have no unit, and rise by {Steps.Mean:G4} a row");
        note(statedRateHz is null
            ? throw new RecordException(path, $"{cause}, which fits no ECG's rate; give --rate HZ")
            : Invariant($"{cause}; that is taken as one sample at {statedRateHz:G6} Hz"));
        return 1 / (Steps.Mean * statedRateHz.Value);
    }
}
