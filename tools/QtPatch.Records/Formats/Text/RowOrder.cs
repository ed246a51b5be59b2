namespace QtPatch.Records.Text;

/// <summary>Refuses a table whose rows are not one sample of each signal. It would be read at the wrong rate.</summary>
internal static class RowOrder
{
    private const int MostRowsJudged = 1000;
    private const int FewestRowsJudged = 10;
    private const int FewestSideBySide = 3;

    // The step to the next cell against that to the next row. Leads that are sampled together give 1 or more.
    private const double LargestStepShare = 0.6;

    /// <summary>The columns must not name each row's lead.</summary>
    public static void CheckLeadsAreColumns(TableLayout layout, List<Line> rows)
    {
        foreach ((int column, Heading heading) in layout.Headings.Index())
        {
            if (NamesLeadsInTurn(heading, rows.ConvertAll(row => row[column])))
            {
                throw new RecordException(
                    layout.Path, "its rows take the leads in turn; give each lead its own column");
            }
        }
    }

    /// <summary>The columns must not be successive samples of one signal.</summary>
    public static void CheckSamplesAreRows(TableLayout layout, List<Line> rows, int[] columns)
    {
        if (columns.Length < FewestSideBySide || rows.Count < FewestRowsJudged)
        {
            return;
        }

        double[] cells = [.. rows.Take(MostRowsJudged).SelectMany(row => columns.Select(i => Cell.Number(row[i])))];
        int width = columns.Length;
        double down = MeanStep(cells, from: 0, every: 1, by: width);
        double across = MeanStep(cells, from: 0, every: 1, by: 1);
        double toNextRow = MeanStep(cells, from: width - 1, every: width, by: 1);
        if (Math.Max(across, toNextRow) < LargestStepShare * down)
        {
            throw new RecordException(
                layout.Path, $"each row holds {width} samples of one signal; save it with a row for each sample");
        }
    }

    private static bool NamesLeadsInTurn(Heading heading, List<string> cells)
    {
        int leads = cells.Distinct().Count();
        return (Cell.IsText(cells[0]) || heading.Name.ToLowerInvariant() is "lead" or "channel")
            && leads > 1 && cells.Count >= 2 * leads && cells.Skip(leads).SequenceEqual(cells.SkipLast(leads));
    }

    /// <summary>NaN if no two such cells hold numbers.</summary>
    private static double MeanStep(double[] cells, int from, int every, int by)
    {
        List<double> steps = [];
        for (int i = from; i + by < cells.Length; i += every)
        {
            steps.Add(Math.Abs(cells[i + by] - cells[i]));
        }

        return steps.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
    }
}
