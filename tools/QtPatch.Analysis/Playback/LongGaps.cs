using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Reading;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>
/// Keeps a gap of days from taking minutes to play. Its first hour is played, so that every timer of the firmware runs
/// out. Most of the rest is cut, and the results are given the times and the empty windows that they would have had.
/// </summary>
internal sealed class LongGaps : ResultRelay
{
    private const int PlayedBeforeSeconds = 3600;
    private const int PlayedAfterSeconds = 300;

    private readonly List<(long PlayedMs, long CutMs)> _cuts = [];
    private int _cutsFilled;

    private LongGaps(IResultListener listener, Gap[] cuts)
        : base(listener)
    {
        long cutMs = 0;
        foreach (Gap cut in cuts)
        {
            _cuts.Add(((long)(cut.StartSeconds * 1000) - cutMs, (long)(cut.Seconds * 1000)));
            cutMs += _cuts[^1].CutMs;
        }
    }

    /// <summary>The leads to measure in place of these, and the listener for their results.</summary>
    public static (Leads Leads, IResultListener Listener) Cut(Leads leads, IResultListener listener)
    {
        Gap[] cuts = [.. leads.Recording.UnstoredGaps.Select(MiddleOf).Where(cut => cut.Seconds > 0)];
        return cuts.Length == 0
            ? (leads, listener)
            : (new Leads(new ShortenedRecording(leads.Recording, cuts), leads.Indices), new LongGaps(listener, cuts));
    }

    public override void OnBeat(Beat beat) => base.OnBeat(beat.Shifted(CutBefore(beat.TimeMs)));

    public override void OnAlert(AlertChange change) => base.OnAlert(change.Shifted(CutBefore(change.TimeMs)));

    public override void OnWindow(QtWindow window)
    {
        long shiftMs = CutBefore(window.StartMs);
        if (_cutsFilled < _cuts.Count && window.StartMs >= _cuts[_cutsFilled].PlayedMs)
        {
            // The first window after a cut is like all those that were cut.
            for (long backMs = _cuts[_cutsFilled].CutMs; backMs > 0; backMs -= QtWindow.FullDurationMs)
            {
                base.OnWindow(window.Shifted(shiftMs - backMs));
            }

            _cutsFilled++;
        }

        base.OnWindow(window.Shifted(shiftMs));
    }

    public override void OnSample(long timeMs, ReadOnlySpan<int> microvolts) =>
        base.OnSample(timeMs + CutBefore(timeMs), microvolts);

    public override void OnAverage(AveragedBeat average) => base.OnAverage(average.Shifted(CutBefore(average.TimeMs)));

    public override void OnBaseline(AveragedBeat baseline) =>
        base.OnBaseline(baseline.Shifted(CutBefore(baseline.TimeMs)));

    public override void OnNoSignal(double seconds) => base.OnNoSignal(seconds + (CutBefore(long.MaxValue) / 1000.0));

    /// <summary>A whole number of windows, so that those after it fall as they would have.</summary>
    private static Gap MiddleOf(Gap gap)
    {
        const int WindowSeconds = QtWindow.FullDurationMs / 1000;
        double windows = Math.Floor((gap.Seconds - PlayedBeforeSeconds - PlayedAfterSeconds) / WindowSeconds);
        return new Gap(gap.StartSeconds + PlayedBeforeSeconds, windows * WindowSeconds);
    }

    private long CutBefore(long playedMs)
    {
        long cutMs = 0;
        foreach ((long atMs, long lengthMs) in _cuts)
        {
            cutMs += atMs <= playedMs ? lengthMs : 0;
        }

        return cutMs;
    }
}
