using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Reading;

namespace QtPatch.Analysis;

/// <summary>
/// Keeps a gap of days from taking minutes to play. Its first hour is played, so that every timer of the firmware runs
/// out. Most of the rest is cut, and the results are given the times and the empty windows that they would have had.
/// </summary>
internal sealed class LongGaps : IPlaybackListener
{
    private const int PlayedBeforeSeconds = 3600;
    private const int PlayedAfterSeconds = 300;

    private readonly IEcgListener _listener;
    private readonly List<(long PlayedMs, long CutMs)> _cuts = [];
    private int _cutsFilled;

    private LongGaps(IEcgListener listener, Gap[] cuts)
    {
        _listener = listener;
        long cutMs = 0;
        foreach (Gap cut in cuts)
        {
            _cuts.Add(((long)(cut.StartSeconds * 1000) - cutMs, (long)(cut.Seconds * 1000)));
            cutMs += _cuts[^1].CutMs;
        }
    }

    private IPlaybackListener? Waveforms => _listener as IPlaybackListener;

    /// <summary>The leads to measure in place of these, and the listener for their results.</summary>
    public static (Leads Leads, IEcgListener Listener) Cut(Leads leads, IEcgListener listener)
    {
        Gap[] cuts = [.. leads.Recording.UnstoredGaps.Select(MiddleOf).Where(cut => cut.Seconds > 0)];
        return cuts.Length == 0
            ? (leads, listener)
            : (new Leads(new ShortenedRecording(leads.Recording, cuts), leads.Indices), new LongGaps(listener, cuts));
    }

    public void OnBeat(Beat beat) => _listener.OnBeat(beat.Shifted(CutBefore(beat.TimeMs)));

    public void OnAlert(AlertChange change) => _listener.OnAlert(change.Shifted(CutBefore(change.TimeMs)));

    public void OnWindow(QtWindow window)
    {
        long shiftMs = CutBefore(window.StartMs);
        if (_cutsFilled < _cuts.Count && window.StartMs >= _cuts[_cutsFilled].PlayedMs)
        {
            // The first window after a cut is like all those that were cut.
            for (long backMs = _cuts[_cutsFilled].CutMs; backMs > 0; backMs -= QtWindow.FullDurationMs)
            {
                _listener.OnWindow(window.Shifted(shiftMs - backMs));
            }

            _cutsFilled++;
        }

        _listener.OnWindow(window.Shifted(shiftMs));
    }

    public void OnSample(long timeMs, ReadOnlySpan<int> microvolts) =>
        Waveforms?.OnSample(timeMs + CutBefore(timeMs), microvolts);

    public void OnAverage(AveragedBeat average) => Waveforms?.OnAverage(average.Shifted(CutBefore(average.TimeMs)));

    public void OnBaseline(AveragedBeat baseline) =>
        Waveforms?.OnBaseline(baseline.Shifted(CutBefore(baseline.TimeMs)));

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
