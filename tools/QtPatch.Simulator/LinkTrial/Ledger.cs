using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Simulator;

/// <summary>Hears the chain's results directly, and compares every value with what came over the link.</summary>
internal sealed class Ledger(int firstSequence = 0) : IEcgListener
{
    /// <summary>Gives the sequence number of an alert that the chain has just decided.</summary>
    public event Action<uint>? AlertDecided;

    public Tally Beats { get; } = new(firstSequence);

    public Tally Windows { get; } = new(firstSequence);

    public Tally Alerts { get; } = new(firstSequence);

    public bool IsSettled => Beats.IsSettled && Windows.IsSettled && Alerts.IsSettled;

    public bool IsExact => Beats.IsExact && Windows.IsExact && Alerts.IsExact;

    public void OnBeat(Beat beat) => Beats.Measure(Digest(beat));

    public void OnWindow(QtWindow window) => Windows.Measure(Digest(window));

    public void OnAlert(AlertChange change)
    {
        AlertDecided?.Invoke((uint)(firstSequence + Alerts.Measured));
        Alerts.Measure(Digest(change));
    }

    public void Check(PatchBatch batch)
    {
        foreach (Received<Beat> beat in batch.Beats)
        {
            Beats.Receive(beat.Sequence, Digest(beat.Value));
        }

        foreach (Received<QtWindow> window in batch.Windows)
        {
            Windows.Receive(window.Sequence, Digest(window.Value));
        }

        foreach (AlertEvent alert in batch.Alerts)
        {
            Alerts.Receive(alert.Sequence, Digest(alert.Change));
        }

        foreach (Loss loss in batch.Losses)
        {
            Tally tally = loss.Series switch { Series.Beats => Beats, Series.Windows => Windows, _ => Alerts };
            tally.Lose(loss.FirstSequence, loss.Count);
        }
    }

    private static int DigestOfMarks(Intervals m) => HashCode.Combine(m.QrMs, m.QrsMs, m.QtPeakMs, m.QtMs);

    private static int Digest(Beat b) =>
        HashCode.Combine(DigestOfMarks(b), b.TimeMs, b.RrMs, b.QtcMs, b.Status, b.Notes);

    private static int Digest(QtWindow w) => HashCode.Combine(
        HashCode.Combine(DigestOfMarks(w), w.StartMs, w.DurationMs, w.Status, w.Notes, w.Level, w.Alerts),
        HashCode.Combine(w.BeatCount, w.AveragedBeatCount, w.RrMs, w.SmoothedRrMs),
        HashCode.Combine(w.QtcMs, w.AdjustedQtcMs, w.QtcRiseMs, w.NoiseMicrovolts));

    private static int Digest(AlertChange a) =>
        HashCode.Combine(a.TimeMs, a.Alert, a.Started, a.QtcMs, a.BaselineQtcMs);
}
