using MathNet.Numerics.Statistics;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Fitting;

/// <summary>The marked part of a record, in one or two leads.</summary>
internal sealed record MarkedSignal(string Patient, IReadOnlyList<Annotation> Marks, CapturedSignal Signal)
{
    private const double MatchSeconds = 0.15;
    private const double WindowSeconds = QtWindow.FullDurationMs / 1000.0;

    /// <summary>
    /// Takes from a minute before the first mark to a window after the last, on the windows' own grid.
    /// </summary>
    public static MarkedSignal Of(
        string patient, IReadOnlyList<Annotation> marks, double rateHz, params double[][] leads)
    {
        double start = Math.Max(0, (Math.Floor(marks[0].Seconds / WindowSeconds) - 4) * WindowSeconds);
        double seconds = leads[0].Length / rateHz;
        double end = Math.Min(seconds, (Math.Floor(marks[^1].Seconds / WindowSeconds) + 2) * WindowSeconds);
        var source = new RecordingSource(rateHz, [.. leads.Select(lead => lead[(int)Math.Round(start * rateHz)..])]);
        return new MarkedSignal(patient, marks, new CapturedSignal(source, start, end - start));
    }

    public ScoredRecord Score(short[] modelWeights, int? leadCount) =>
        new(Patient, Marks, Signal.Measure(modelWeights, leadCount).Beats.Select(MarkedBeat.Of));

    /// <summary>The window with the most marked beats, beside their median QT. Null without a QT and an RR.</summary>
    public LabelledResult? Label(short[] modelWeights)
    {
        List<MarkedBeat> experts = MarkedBeat.AllOf(Marks);
        QtWindow? window = Signal.Measure(modelWeights).AllWindows
            .MaxBy(window => experts.Count(beat => beat.QtMs is not null && Holds(window, beat.Seconds)));
        MarkedBeat[] inWindow = [.. experts.Where(beat => window is null || Holds(window, beat.Seconds))];
        double qtMs = inWindow.Select(beat => beat.QtMs).Median();
        double rrMs = window?.SmoothedRrMs.OrNull()
            ?? inWindow.Zip(inWindow.Skip(1), (beat, next) => 1000 * (next.Seconds - beat.Seconds)).Median();
        return double.IsNaN(qtMs + rrMs) ? null : new LabelledResult(qtMs, rrMs, window);
    }

    /// <summary>An example for each window that holds marked beats. Together they have the given weight.</summary>
    public IEnumerable<MarkedAverage> Examples(double weight)
    {
        TrialResults results = Signal.Measure(modelWeights: []);
        (double Seconds, double RtMs)[] marked =
        [
            .. from expert in MarkedBeat.AllOf(Marks)
               where expert.QtMs is not null
               from beat in results.Beats
               where Math.Abs(beat.RPeakSeconds() - expert.Seconds) < MatchSeconds && beat.Status != QtStatus.Ectopic
               select (expert.Seconds, 1000 * (expert.TEndSeconds!.Value - beat.RPeakSeconds())),
        ];
        MarkedAverage[] examples =
        [
            .. from found in results.Windows
               let inWindow = marked.Where(beat => Holds(found.Window, beat.Seconds)).ToArray()
               where inWindow.Length >= Math.Min(4, Math.Max(2, marked.Length / 3))
               let peakMs = found.Average.OnsetMs + found.Average.QrMs
               select new MarkedAverage(Patient, found.Average, peakMs + inWindow.Select(b => b.RtMs).Median(), 0),
        ];
        return examples.Select(example => example with { Weight = weight / examples.Length });
    }

    private static bool Holds(QtWindow window, double seconds) =>
        seconds - (window.StartMs / 1000.0) is >= 0 and < WindowSeconds;
}
