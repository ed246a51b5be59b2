using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Analysis.Study;

/// <summary>Listens to one recording, and gives the ECG of each row that names it.</summary>
internal sealed class FileMeter(RunInfo run, Recording recording, IEnumerable<SheetRow> rows) : IResultListener
{
    /// <summary>How far from its time a row's stretch may lie.</summary>
    private const int ReachMs = 5 * 60_000;

    /// <summary>
    /// QT lags the rate, so a stretch is steady if its RR is this close to that of the minute before.
    /// </summary>
    private const double SteadyShare = 0.05;

    /// <summary>A stretch is quiet unless it has this many times the usual noise of those around it.</summary>
    private const double QuietFactor = 1.5;

    private readonly StatisticsBuilder _whole = new(run.Settings);
    private readonly double[] _wantedSeconds = [.. rows.Select(row => TrySecondsOf(row, recording)).OfType<double>()];
    private readonly Histogram _rr = new();
    private readonly List<Stretch> _nearRows = [];
    private AveragedBeat? _average;
    private Stretch? _highest;

    public void OnAverage(AveragedBeat average) => _average = average;

    public void OnWindow(QtWindow window)
    {
        _whole.OnWindow(window);
        _rr.Add(RrMsOf(window));
        if (_highest is null || GuessMs(window) > GuessMs(_highest.Window))
        {
            _highest = new Stretch(window.Shifted(0), _average.Copy());
        }

        if (_wantedSeconds.Any(seconds => DistanceMs(window, seconds) <= ReachMs))
        {
            _nearRows.Add(new Stretch(window.Shifted(0), _average.Copy()));
        }
    }

    /// <exception cref="FormatException">The row's time is not in the recording.</exception>
    public StudyEcg EcgOf(SheetRow row)
    {
        if (row.At?.SecondsIn(recording) is not double seconds)
        {
            return new StudyEcg(row, Summarize(_whole), _rr.WholeMedian) { Beat = _highest?.Beat };
        }

        Stretch[] near =
            [.. _nearRows.Where(at => DistanceMs(at.Window, seconds) <= ReachMs)
                .OrderBy(at => DistanceMs(at.Window, seconds))];
        if (seconds < 0 || seconds > run.DurationSeconds || near is [])
        {
            throw new FormatException($"at is outside {row.File}, which lasts {Wording.Duration(run.ToMs)}");
        }

        // Whether a stretch gave a QTc does not choose it, since doubt is commonest where QT is long.
        Stretch[] usable = [.. near.Where(at => GuessMs(at.Window) != Measure.Absent)];
        int usualNoise = usable.Select(at => at.Window.NoiseMicrovolts).Order().ElementAtOrDefault(usable.Length / 2);
        Stretch? calm = Array.Find(usable, at => IsCalm(at.Window, usualNoise));
        Stretch chosen = calm ?? usable.FirstOrDefault() ?? near[0];
        var statistics = new StatisticsBuilder(run.Settings);
        statistics.OnWindow(chosen.Window);
        return new StudyEcg(row, Summarize(statistics), RrMsOf(chosen.Window).OrNull())
        {
            Beat = chosen.Beat,
            StartSeconds = chosen.Window.StartMs / 1000.0,
            IsUnsteady = calm is null,
        };
    }

    private static bool IsCalm(QtWindow window, int usualNoiseMicrovolts) =>
        window is { DurationMs: QtWindow.FullDurationMs, RrMs: > 0, SmoothedRrMs: > 0 }
        && !window.Notes.HasFlag(QtNotes.IrregularRhythm)
        && Math.Abs(window.RrMs - window.SmoothedRrMs) <= SteadyShare * window.SmoothedRrMs
        && window.NoiseMicrovolts <= Math.Max(usualNoiseMicrovolts + 1L, QuietFactor * usualNoiseMicrovolts);

    private static int RrMsOf(QtWindow window) =>
        window.RrMs == Measure.Absent ? Measure.Absent : window.SmoothedRrMs.OrNull() ?? window.RrMs;

    private static int GuessMs(QtWindow window) =>
        Math.Max(window.QtcEstimateMs, QtcValue.Of(window)?.Ms ?? Measure.Absent);

    private static double DistanceMs(QtWindow window, double seconds) =>
        Math.Abs(window.StartMs + (window.DurationMs / 2.0) - (1000 * seconds));

    /// <summary>A clock time in a recording without a clock fails its own row, later, and not the others.</summary>
    private static double? TrySecondsOf(SheetRow row, Recording recording)
    {
        try
        {
            return row.At?.SecondsIn(recording);
        }
        catch (RecordException)
        {
            return null;
        }
    }

    private Summary Summarize(StatisticsBuilder statistics) =>
        new(statistics.Build(), run.Name, run.LeadNames, run.OfflineMethod);

    private sealed record Stretch(QtWindow Window, AveragedBeat? Beat);
}
