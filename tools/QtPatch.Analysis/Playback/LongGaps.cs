using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Reading;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>
/// Keeps a gap of days from taking minutes to play. Its first hour is played, so that every timer of the firmware runs
/// out. Most of the rest is cut, and the results are given the times and the empty windows that they would have had.
/// </summary>
internal sealed class LongGaps : ShiftedResults
{
    private const int PlayedBeforeSeconds = 3600;
    private const int PlayedAfterSeconds = 300;

    private readonly IResultListener _listener;
    private readonly (long PlayedMs, long CutMs)[] _cuts;
    private int _cutsFilled;

    private LongGaps(IResultListener listener, (long PlayedMs, long CutMs)[] cuts)
        : base(listener, playedMs => CutBefore(cuts, playedMs)) => (_listener, _cuts) = (listener, cuts);

    /// <summary>The leads to measure in place of these, and the listener for their results.</summary>
    public static (Leads Leads, IResultListener Listener) Cut(Leads leads, IResultListener listener)
    {
        Gap[] cuts = [.. leads.Recording.UnstoredGaps.Select(MiddleOf).Where(cut => cut.Seconds > 0)];
        if (cuts.Length == 0)
        {
            return (leads, listener);
        }

        var played = new (long PlayedMs, long CutMs)[cuts.Length];
        foreach ((int index, Gap cut) in cuts.Index())
        {
            played[index] = ((long)(cut.StartSeconds * 1000) - played.Sum(c => c.CutMs), (long)(cut.Seconds * 1000));
        }

        var shortened = new ShortenedRecording(leads.Recording, cuts);
        return (new Leads(shortened, leads.Indices), new LongGaps(listener, played));
    }

    public override void OnWindow(QtWindow window)
    {
        if (_cutsFilled < _cuts.Length && window.StartMs >= _cuts[_cutsFilled].PlayedMs)
        {
            // The first window after a cut is like all those that were cut.
            long shiftMs = CutBefore(_cuts, window.StartMs);
            for (long backMs = _cuts[_cutsFilled].CutMs; backMs > 0; backMs -= QtWindow.FullDurationMs)
            {
                _listener.OnWindow(window.Shifted(shiftMs - backMs));
            }

            _cutsFilled++;
        }

        base.OnWindow(window);
    }

    public override void OnNoSignal(double seconds) =>
        base.OnNoSignal(seconds + (_cuts.Sum(cut => cut.CutMs) / 1000.0));

    /// <summary>A whole number of windows, so that those after it fall as they would have.</summary>
    private static Gap MiddleOf(Gap gap)
    {
        const int WindowSeconds = QtWindow.FullDurationMs / 1000;
        double windows = Math.Floor((gap.Seconds - PlayedBeforeSeconds - PlayedAfterSeconds) / WindowSeconds);
        return new Gap(gap.StartSeconds + PlayedBeforeSeconds, windows * WindowSeconds);
    }

    private static long CutBefore((long PlayedMs, long CutMs)[] cuts, long playedMs)
    {
        long cutMs = 0;
        foreach ((long atMs, long lengthMs) in cuts)
        {
            cutMs += atMs <= playedMs ? lengthMs : 0;
        }

        return cutMs;
    }
}
