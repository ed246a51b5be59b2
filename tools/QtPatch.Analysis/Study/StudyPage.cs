using QtPatch.Ecg;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Analysis.Study;

/// <summary>
/// A study for people to read: what is left out, the categories, the mean change, and the ECGs to read.
/// </summary>
internal static class StudyPage
{
    private const int MostShownEcgs = 12;
    private const int MostListedEcgs = 60;
    private const string ChangeTitle = "Change of QTc (ms)";

    /// <summary>ICH E14 asks whether the interval's upper edge stays under this.</summary>
    private const int ConcernMs = 10;

    public static IEnumerable<PlotSection> Sections(StudyResult study)
    {
        if (study.BadRows is not [])
        {
            yield return new PlotSection("Rows left out", "No figure here has these rows of the sheet.", [])
            {
                Table = [["Line", "Cause"], .. study.BadRows.Select(row => (string[])[$"{row.Line}", row.Cause])],
            };
        }

        yield return Categories(study);
        yield return ToRead(study);
        yield return Means(study);
        yield return Courses(study);
    }

    public static PlotSection Categories(StudyResult study)
    {
        Categories[] columns = [.. study.Treatments.Values, study, study.Ecgs];
        string text = $"QTc is by {study.QtcFormula}'s formula. Subjects count by the means of their replicates, after "
            + "the baseline. An ECG without a QTc is in no category, and may hide a long QT.";
        return new PlotSection("ICH E14 categories", text, [])
        {
            Table =
            [
                ["Subjects", .. study.Treatments.Keys, "Any treatment", "Single ECGs"],
                Row("In all", counts => counts.Count),
                Row("QTc over 450 ms", counts => counts.Over450),
                Row("QTc over 480 ms", counts => counts.Over480),
                Row("QTc over 500 ms", counts => counts.Over500),
                Row("Rise over 30 ms", counts => counts.RiseOver30),
                Row("Rise over 60 ms", counts => counts.RiseOver60),
                Row("An ECG without a QTc", counts => counts.Unmeasured),
                Row("– doubtful", counts => counts.Doubtful),
                Row("– doubtful, and may be long", counts => counts.MayBeLong),
                Row("No baseline", counts => counts.NoBaseline),
            ],
        };

        string[] Row(string name, Func<Categories, int> count) =>
            [name, .. columns.Select(counts => $"{count(counts)}")];
    }

    private static PlotSection Means(StudyResult study)
    {
        bool hasPlacebo = study.MeanChanges.Any(mean => mean.LessPlacebo is not null);
        Plot[] plots =
        [
            .. hasPlacebo
                ? [MeanPlot(study, "Less placebo", mean => mean.LessPlacebo, [new(ConcernMs, "10 ms")])]
                : (Plot[])[],
            MeanPlot(study, "From baseline", mean => mean.Change, []),
        ];
        const string Text = "Each mean is over subjects, with its two-sided 90 % interval. Those left out have no QTc "
            + "or no baseline at that time. Doubt is commonest where QT is long, so they can pull a mean down.";
        return new PlotSection("Mean change of QTc", Text, plots)
        {
            Table =
            [
                ["Treatment", "Hours", "Subjects", "Left out", "Change (ms)", .. hasPlacebo
                    ? ["Less placebo (ms)"]
                    : (string[])[]],
                .. study.MeanChanges.Select(mean => (string[])
                [
                    mean.Treatment, StudyTables.Hours(mean.Hours), $"{mean.Change?.Subjects ?? 0}", $"{mean.LeftOut}",
                    Words(mean.Change), .. hasPlacebo ? [Words(mean.LessPlacebo)] : (string[])[],
                ]),
            ],
        };

        static string Words(MeanInterval? mean) =>
            mean?.LowMs is null
                ? Signed(mean?.MeanMs)
                : $"{Signed(mean.MeanMs)} ({Signed(mean.LowMs)} to {Signed(mean.HighMs)})";
    }

    private static Plot MeanPlot(
        StudyResult study, string title, Func<MeanChange, MeanInterval?> meanOf, PlotLimit[] limits)
    {
        PlotSeries[] series =
        [
            .. from mean in study.MeanChanges
               where meanOf(mean) is not null
               group (mean.Hours, Mean: meanOf(mean)!) by mean.Treatment into arm
               select new PlotSeries(arm.Key, [.. arm.Select(at => at.Hours)], [.. arm.Select(at => at.Mean.MeanMs)])
               {
                   Intervals = [.. arm.Select(at => (at.Mean.LowMs ?? double.NaN, at.Mean.HighMs ?? double.NaN))],
               },
        ];
        return new Plot(title, "Hours", ChangeTitle) { Series = series, Limits = limits };
    }

    private static PlotSection Courses(StudyResult study)
    {
        Plot[] plots =
        [
            .. from point in study.Points
               where point.Hours is not null
               group point by point.Treatment into arm
               orderby arm.Key.ToUpperInvariant()
               select new Plot(arm.Key, "Hours", ChangeTitle)
               {
                   Series = [.. arm.GroupBy(point => point.Subject).Where(HasChange).Select(Course)],
                   Limits = [new(30, "30 ms"), new(60, "60 ms")],
               },
        ];
        (TimePoint Point, StudyEcg Ecg)[] ecgs =
            [.. study.Points.SelectMany(point => point.Ecgs.Select(ecg => (point, ecg)))];
        return new PlotSection("Each subject's course",
            "A line is a subject who has a baseline. It breaks at a time without a QTc.", plots)
        {
            Table = ecgs.Length > MostListedEcgs ? [] :
            [
                ["Subject", "Treatment", "Hours", "File", "QTc", "Change (ms)"],
                .. ecgs.Select(row => (string[])
                [
                    row.Point.Subject, row.Point.Treatment, When(row.Ecg.Row), row.Ecg.Automatic.Name, Reading(row.Ecg),
                    row.Point.Hours is null ? "" : Signed(row.Ecg.QtcMs - row.Point.BaselineQtcMs),
                ]),
            ],
        };

        static bool HasChange(IEnumerable<TimePoint> subject) => subject.Any(point => point.ChangeMs is not null);

        static PlotSeries Course(IGrouping<string, TimePoint> subject) => new(
            subject.Key,
            [.. subject.Select(point => point.Hours.GetValueOrDefault())],
            [.. subject.Select(point => point.ChangeMs ?? double.NaN)])
        {
            Intervals = [],
        };
    }

    private static PlotSection ToRead(StudyResult study)
    {
        string text = study.ToRead.Count switch
        {
            0 => "No unread ECG is in doubt or in the highest category.",
            int count => $"{Wording.Count(count, "ECG")} should be measured by a reader, whose QT goes in the sheet's "
                + $"column qt_ms. {(count > MostShownEcgs ? "These come first; study.ecgs.csv ranks them all." : "")}",
        };
        return new PlotSection("ECGs that need a reader", text, [])
        {
            Beats = [.. study.ToRead.Take(MostShownEcgs).Select(pending => BeatOf(pending.Ecg, pending.Need))],
        };
    }

    private static PlotBeat BeatOf(StudyEcg ecg, ReadingNeed need)
    {
        SheetRow row = ecg.Row;
        string why = need switch
        {
            ReadingNeed.MayBeLong => "It may be long.",
            ReadingNeed.HighestCategory => "It is in the highest category.",
            ReadingNeed.RangeOver500 => "Its range reaches 500 ms.",
            ReadingNeed.Unsteady => "No stretch near its time was quiet and steady.",
            _ => $"Reason: {ecg.Reason}.",
        };
        string range = ecg.Automatic.QtcEstimateMs is null
            ? ""
            : $", 90 % range {Wording.QtcRange(ecg.Automatic.QtcLowMs, ecg.Automatic.QtcHighMs)}";
        return new PlotBeat(
            $"Line {row.Line}: {row.Subject}, {row.Treatment}, {When(row)}{(row.Hours is null ? "" : " h")}",
            $"{ecg.Automatic.Name}. QTc: {Reading(ecg)}{range}. {why}",
            ecg.Beat,
            ecg.Automatic.Leads)
        {
            GuessedQtMs =
                ecg is { Beat.QtMs: Measure.Absent, Automatic.QtcEstimateMs: double estimateMs, RrMs: int rrMs }
                ? QtcRestater.QtMsOf(ecg.Formula, Wording.Whole(estimateMs), rrMs)
                : null,
        };
    }

    private static string Reading(StudyEcg ecg) => ecg switch
    {
        { QtcMs: double qtcMs } => $"{Wording.Whole(qtcMs)} ms{(ecg.State == EcgState.Read ? ", by a reader" : "")}",
        { Automatic.QtcEstimateMs: double estimateMs } => $"doubtful, best estimate {Wording.Whole(estimateMs)} ms",
        { Automatic.QtcAtLeastMs: double boundMs } => $"doubtful, at least {Wording.Whole(boundMs)} ms",
        _ => "not measured",
    };

    private static string When(SheetRow row) => row.Hours is null ? "baseline" : StudyTables.Hours(row.Hours);

    private static string Signed(double? ms) => ms is double known ? Wording.WithSign(Wording.Whole(known)) : "";
}
