using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>Hands everything on, so that a listener that stands before another cannot drop what it forgets.</summary>
public abstract class ResultRelay(IResultListener next) : IResultListener
{
    public bool WantsSamples => next.WantsSamples;

    public virtual void OnSample(long timeMs, ReadOnlySpan<int> microvolts) => next.OnSample(timeMs, microvolts);

    public virtual void OnBeat(Beat beat) => next.OnBeat(beat);

    public virtual void OnAverage(AveragedBeat average) => next.OnAverage(average);

    public virtual void OnWindow(QtWindow window) => next.OnWindow(window);

    public virtual void OnAlert(AlertChange change) => next.OnAlert(change);

    public virtual void OnBaseline(AveragedBeat baseline) => next.OnBaseline(baseline);

    public virtual void OnNoSignal(double seconds) => next.OnNoSignal(seconds);
}
