using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>Moves every result from the time that was played to the input's own.</summary>
/// <param name="shiftMsAt">How far, for a time in the playback.</param>
internal class ShiftedResults(IResultListener listener, Func<long, long> shiftMsAt) : ResultRelay(listener)
{
    public override void OnSample(long timeMs, ReadOnlySpan<int> microvolts) =>
        base.OnSample(timeMs + shiftMsAt(timeMs), microvolts);

    public override void OnBeat(Beat beat) => base.OnBeat(beat.Shifted(shiftMsAt(beat.TimeMs)));

    public override void OnAverage(AveragedBeat average) => base.OnAverage(average.Shifted(shiftMsAt(average.TimeMs)));

    public override void OnWindow(QtWindow window) => base.OnWindow(window.Shifted(shiftMsAt(window.StartMs)));

    public override void OnAlert(AlertChange change) => base.OnAlert(change.Shifted(shiftMsAt(change.TimeMs)));

    public override void OnBaseline(AveragedBeat baseline) =>
        base.OnBaseline(baseline.Shifted(shiftMsAt(baseline.TimeMs)));
}
