using QtPatch.Analysis.Signals;
using QtPatch.Ecg;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Offline;

/// <summary>
/// Runs an offline method in the signal chain's place, and reports as the chain does. A window holds the medians of
/// its beats; QTc, levels and alerts are the firmware's.
/// </summary>
internal sealed class OfflineAnalyzer(IOfflineMethod method, EcgSettings settings, IResultListener listener)
{
    private const int WindowS = QtWindow.FullDurationMs / 1000;
    private const int LeastMeasuredBeats = 3;

    // Two passages may place a beat on their border a little apart; it must be neither lost nor repeated.
    private const int SameBeatMs = 150;

    private readonly RrSmoother _smoother = new();
    private readonly QtcMonitor _monitor = new(settings);
    private long _lastBeatMs = -2 * SameBeatMs;

    /// <summary>Measures the source's first lead.</summary>
    /// <param name="baselineQtcMs">In place of one that is learnt.</param>
    /// <param name="progress">Told the share that is done.</param>
    public void Run(ISignalSource source, double durationS, Action<double>? progress = null, int? baselineQtcMs = null)
    {
        if (baselineQtcMs is int qtcMs)
        {
            _monitor.SetBaseline(qtcMs, rrMs: 1000);
        }

        foreach (Passage passage in Passage.Of(source, durationS, IOfflineMethod.RateHz, WindowS))
        {
            ShowSamples(passage);
            Analyse(passage);
            progress?.Invoke(passage.FirstSample / (durationS * IOfflineMethod.RateHz));
        }
    }

    /// <summary>The report's strips take the signal at the patch's rate.</summary>
    private void ShowSamples(Passage passage)
    {
        double[] lead = passage.Microvolts[0];
        for (int i = passage.CoreStart; i < passage.CoreEnd; i += AveragedBeat.SamplePeriodMs)
        {
            if (!double.IsNaN(lead[i]))
            {
                listener.OnSample(passage.FirstSample + i, [(int)Math.Round(lead[i])]);
            }
        }
    }

    private void Analyse(Passage passage)
    {
        long startMs = passage.FirstSample + passage.CoreStart;
        int durationMs = passage.CoreEnd - passage.CoreStart;
        long afterMs = Math.Max(startMs - SameBeatMs, _lastBeatMs + SameBeatMs);
        Beat[] beats =
            [.. OfflineBeats.In(passage, method).Where(b => b.TimeMs > afterMs && b.TimeMs < startMs + durationMs)];
        Array.ForEach(beats, Report);

        QtWindow window = WindowOf(beats);
        (window.StartMs, window.DurationMs, window.SmoothedRrMs) = (startMs, durationMs, _smoother.RrMs);
        Report(window);
    }

    private static QtWindow WindowOf(Beat[] beats)
    {
        Beat[] measured = Array.FindAll(beats, beat => beat.Status == QtStatus.Measured);
        double? rrMs = beats.Where(beat => beat.RrMs != Measure.Absent).Average(beat => (double?)beat.RrMs);
        var window = new QtWindow { BeatCount = beats.Length, RrMs = (int?)(rrMs + 0.5) ?? Measure.Absent };
        if (measured.Length < LeastMeasuredBeats)
        {
            window.Status = QtStatus.TooFewBeats;
            return window;
        }

        window.AveragedBeatCount = measured.Length;
        window.QrMs = Median(beat => beat.QrMs);
        window.QrsMs = Median(beat => beat.QrsMs);
        window.QtPeakMs = Median(beat => beat.QtPeakMs);
        window.QtMs = Median(beat => beat.QtMs);
        return window;

        int Median(Func<Beat, int> markMs) =>
            measured.Select(markMs).Where(ms => ms != Measure.Absent).Order().ToArray() is { Length: > 0 } sorted
                ? sorted[sorted.Length / 2]
                : Measure.Absent;
    }

    private void Report(Beat beat)
    {
        _lastBeatMs = beat.TimeMs;
        if (beat.RrMs != Measure.Absent)
        {
            _smoother.Add(beat.TimeMs, beat.RrMs);
        }

        if (beat.Status == QtStatus.Measured && !method.IsReliable(beat.QtMs))
        {
            beat.Status = QtStatus.TEndInDoubt;
            beat.ClearMarks();
        }

        // A QT is given only with its QTc, and that needs a first RR.
        if (beat.Status == QtStatus.Measured && _smoother.RrMs == Measure.Absent)
        {
            beat.Status = QtStatus.Starting;
            beat.ClearMarks();
        }

        beat.QtcMs = Qtc.Correct(settings.QtcFormula, beat.QtMs, _smoother.RrMs);
        listener.OnBeat(beat);
    }

    private void Report(QtWindow window)
    {
        Alerts changed = _monitor.Judge(window, average: null, new NoPacer());
        listener.OnWindow(window);
        foreach (Alerts alert in Enum.GetValues<Alerts>().Where(alert => (changed & alert) != 0))
        {
            var change = new AlertChange();
            _monitor.Describe(alert, window, change);
            listener.OnAlert(change);
        }
    }
}
