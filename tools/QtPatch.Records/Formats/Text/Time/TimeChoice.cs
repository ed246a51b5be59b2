using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>Decides which of a table's time columns places its rows, if any deserves to.</summary>
/// <param name="statedRateHz">From the file's notes, or from the user.</param>
internal sealed class TimeChoice(TableLayout layout, double? statedRateHz, Action<string> note)
{
    // Uneven stamps that miss a stated rate by more than this share say more about the computer than the recorder.
    private const double MostDisagreement = 0.1;

    /// <summary>Takes the steadiest of the candidates. Null if the rows are to follow the stated rate.</summary>
    public TimeColumn? Among(int[] candidates, IReadOnlyList<Line> firstRows)
    {
        TimeColumn[] measured =
        [
            .. candidates
                .Where(column => !TimeColumn.CountsEvents(layout.Headings[column], firstRows, column))
                .Select(column => TimeColumn.Measure(layout.Headings[column], firstRows, column, statedRateHz)),
        ];
        if (measured.Any(time => time.Steps.Mean < 0 && layout.Headings[time.Index].IsTime))
        {
            throw new RecordException(layout.Path, "time runs backwards; sort the rows with the oldest first");
        }

        TimeColumn? best = measured
            .Where(time => time.Steps.Mean > 0)
            .OrderBy(time => time.CountsSamples)
            .ThenByDescending(time => time.HasUsualRate)
            .ThenBy(time => Math.Round(time.Steps.Tolerance / time.Steps.Mean, 1))
            .FirstOrDefault();
        if (best is not null)
        {
            return best.CountsSamples && statedRateHz is null ? null : Checked(best);
        }

        foreach (int column in candidates.Where(column => layout.Headings[column].IsTime).Take(1))
        {
            SetAside($"the times in '{layout.Headings[column].Name}' do not advance, or cannot be read "
                + $"(line {firstRows[0].Number} has {Excerpt.Of(firstRows[0][column])})");
        }

        return null;
    }

    private TimeColumn? Checked(TimeColumn time)
    {
        if (double.IsNaN(time.UnitSeconds) && !time.IsEven)
        {
            SetAside("the times have no unit, are uneven, and fit no ECG's rate");
            return null;
        }

        if (double.IsNaN(time.UnitSeconds))
        {
            string cause = Invariant($"the times have no unit, and rise by {time.Steps.Mean:G4} a row");
            double rateHz = statedRateHz
                ?? throw new RecordException(layout.Path, $"{cause}, which fits no ECG's rate; give --rate HZ");
            note(Invariant($"{cause}; that is taken as one sample at {rateHz:G6} Hz"));
            return time with { UnitSeconds = 1 / (time.Steps.Mean * rateHz) };
        }

        if (IsAbsurd(time))
        {
            string uneven = time.IsEven ? "" : "are uneven and ";
            SetAside(Invariant($"the times {uneven}give {time.RateHz:G4} Hz, which is unlikely"));
            return null;
        }

        if (time.InferredUnit is { } unit)
        {
            note($"the times have no unit; by their steps they are in {unit}");
        }

        return time;
    }

    private bool IsAbsurd(TimeColumn time)
    {
        if (statedRateHz is not { } rateHz)
        {
            return !time.IsEven && time.RateHz > TimeColumn.HighestUsualRateHz;
        }

        bool agrees = Math.Abs((time.RateHz / rateHz) - 1) <= MostDisagreement;
        return !agrees && !(time.IsEven && time.HasUsualRate);
    }

    private void SetAside(string cause)
    {
        double rateHz = statedRateHz
            ?? throw new RecordException(layout.Path, $"{cause}; to do without them, give --rate HZ");
        note(Invariant($"{cause}; they are not used, and the rows are spaced evenly at {rateHz:G6} Hz"));
    }
}
