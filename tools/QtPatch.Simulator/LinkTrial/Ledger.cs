using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Protocol;

namespace QtPatch.Simulator;

/// <summary>Hears the chain's results directly, and compares every value with what came over the link.</summary>
internal sealed class Ledger(int firstSequence = 0) : IPatchObserver
{
    // Alerts and the other events share one series, but are counted apart.
    private readonly Dictionary<uint, (Tally Tally, int Index)> _events = [];
    private int? _nextAlertDigest;

    /// <summary>Gives the sequence number of an alert that the chain has just decided.</summary>
    public event Action<uint>? AlertDecided;

    public Tally Beats { get; } = new(firstSequence);

    public Tally Windows { get; } = new(firstSequence);

    public Tally Alerts { get; } = new();

    /// <summary>Symptoms and notices.</summary>
    public Tally Notices { get; } = new();

    public EcgTally Ecgs { get; } = new();

    public bool IsSettled => Beats.IsSettled && Windows.IsSettled && Alerts.IsSettled && Notices.IsSettled;

    public bool IsExact => Beats.IsExact && Windows.IsExact && Alerts.IsExact && Notices.IsExact;

    public void OnBeat(Beat beat) => Beats.Measure(Digest(beat));

    public void OnWindow(QtWindow window) => Windows.Measure(Digest(window));

    public void OnAlert(AlertChange change) => _nextAlertDigest = Digest(change);

    public void OnEvent(int sequence, long timeMs)
    {
        Tally tally = _nextAlertDigest is null ? Notices : Alerts;
        _events[(uint)sequence] = (tally, tally.Measured);
        tally.Measure(_nextAlertDigest ?? timeMs.GetHashCode());
        _nextAlertDigest = null;
        if (tally == Alerts)
        {
            AlertDecided?.Invoke((uint)sequence);
        }
    }

    public void OnEcg(int number, byte[] bytes, int length) => Ecgs.Keep(number, bytes.AsSpan(0, length));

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
            ReceiveEvent(alert.Sequence, Digest(alert.Change));
        }

        IEnumerable<(uint, long)> notices = batch.Notices.Select(notice => (notice.Sequence, notice.TimeMs));
        IEnumerable<(uint, long)> symptoms = batch.Symptoms.Select(symptom => (symptom.Sequence, symptom.TimeMs));
        foreach ((uint sequence, long timeMs) in notices.Concat(symptoms).Order())
        {
            ReceiveEvent(sequence, timeMs.GetHashCode());
        }

        foreach (Received<StoredEcg> ecg in batch.Ecgs)
        {
            Ecgs.Receive((int)ecg.Sequence, ecg.Value.ToBytes());
        }

        foreach (Loss loss in batch.Losses)
        {
            Lose(loss);
        }
    }

    private void Lose(Loss loss)
    {
        if (loss.Series != Series.Events)
        {
            (loss.Series == Series.Beats ? Beats : Windows).Lose(loss.FirstSequence, loss.Count);
            return;
        }

        for (uint i = 0; i < loss.Count; i++)
        {
            (Tally tally, int index) = FindEvent(loss.FirstSequence + i);
            tally.Lose((uint)index, 1);
        }
    }

    private void ReceiveEvent(uint sequence, int digest)
    {
        (Tally tally, int index) = FindEvent(sequence);
        tally.Receive((uint)index, digest);
    }

    /// <summary>An event that never happened counts as an altered alert.</summary>
    private (Tally Tally, int Index) FindEvent(uint sequence) => _events.GetValueOrDefault(sequence, (Alerts, -1));

    private static int DigestOfMarks(Intervals m) => HashCode.Combine(m.QrMs, m.QrsMs, m.QtPeakMs, m.QtMs);

    private static int Digest(Beat b) =>
        HashCode.Combine(DigestOfMarks(b), b.TimeMs, b.RrMs, b.QtcMs, b.Status, b.Notes);

    private static int Digest(QtWindow w) => HashCode.Combine(
        HashCode.Combine(DigestOfMarks(w), w.StartMs, w.DurationMs, w.Status, w.Notes, w.Level, w.Alerts),
        HashCode.Combine(w.BeatCount, w.AveragedBeatCount, w.RrMs, w.SmoothedRrMs),
        HashCode.Combine(w.QtcMs, w.AdjustedQtcMs, w.QtcRiseMs, w.NoiseMicrovolts));

    private static int Digest(AlertChange a) =>
        HashCode.Combine(a.TimeMs, a.Alert, a.Started, a.QtcMs, a.BaselineQtcMs, a.RateBpm, a.Reason, a.BatteryPercent);
}
