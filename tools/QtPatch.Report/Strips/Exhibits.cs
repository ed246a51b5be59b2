using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>A window worth showing: what it measured, and the signal behind that.</summary>
internal sealed record Exhibit(long TimeMs, QtcValue? Qtc, AveragedBeat? Beat, Strip? Strip);

/// <summary>The signal that is kept for a report, apart from that of its alerts.</summary>
internal sealed class Exhibits(StripRecorder recorder, int leadCount)
{
    private const long LeastRoutineGapMs = 3_600_000;

    /// <summary>Routine strips are taken this many times in the time so far, so a week has only some fifty.</summary>
    private const int RoutineStripsPerSpan = 16;

    private long? _firstWindowMs;
    private long _nextRoutineMs;

    /// <summary>That of the last window; empty if it gave neither a QTc nor a bound.</summary>
    public AveragedBeat LatestAverage { get; } = new(leadCount);

    /// <summary>The first window that was measured, or the very first while none is.</summary>
    public Exhibit? First { get; private set; }

    public Exhibit? Highest { get; private set; }

    public AveragedBeat? BaselineBeat { get; set; }

    public List<Strip> Routine { get; } = [];

    public List<(Symptom Symptom, Strip Strip)> OfSymptoms { get; } = [];

    public void Add(QtWindow window, AveragedBeat? average)
    {
        if (_firstWindowMs is null)
        {
            (_firstWindowMs, _nextRoutineMs) = (window.StartMs, window.StartMs + LeastRoutineGapMs);
        }

        LatestAverage.Length = 0;
        if (QtcValue.Of(window) is not { } qtc)
        {
            First ??= Exhibit(window);
            return;
        }

        if (average is not null)
        {
            LatestAverage.CopyFrom(average);
        }

        if (Highest is null)
        {
            First = Highest = Exhibit(window);
        }
        else if (qtc.Ms > Highest.Qtc?.Ms || (qtc.Ms == Highest.Qtc?.Ms && Highest.Qtc.Value.IsBound && !qtc.IsBound))
        {
            Highest = Exhibit(window);
        }

        if (window.StartMs >= _nextRoutineMs && StripOf(window) is { } strip)
        {
            long soFarMs = window.StartMs - _firstWindowMs.Value;
            _nextRoutineMs = window.StartMs + Math.Max(LeastRoutineGapMs, soFarMs / RoutineStripsPerSpan);
            Routine.Add(strip);
        }
    }

    private Exhibit Exhibit(QtWindow window) =>
        new(window.EndMs(), QtcValue.Of(window), LatestAverage.Copy(), StripOf(window));

    private Strip? StripOf(QtWindow window) => recorder.CutWindow(window.EndMs(), window.DurationMs);
}
