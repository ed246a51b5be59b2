using QtPatch.Ecg;

namespace QtPatch.Bench;

/// <summary>Folds every field of every result into one number, which shows whether two runtimes agree.</summary>
public sealed class ResultDigest : IEcgListener
{
    // FNV-1a, a number at a time. The multiplication is meant to wrap.
    private const int Prime = 16_777_619;
    private int _hash = -2_128_831_035;

    public int Value => _hash & int.MaxValue;

    public int Beats { get; private set; }

    public int MeasuredBeats { get; private set; }

    public int AlertsStarted { get; private set; }

    /// <summary>The QTc of the newest window that had one.</summary>
    public int QtcMs { get; private set; } = Measure.Absent;

    public void OnBeat(Beat beat)
    {
        Beats++;
        MeasuredBeats += beat.Status == QtStatus.Measured ? 1 : 0;
        Add(beat.QrMs, beat.QrsMs, beat.QtPeakMs, beat.QtMs, beat.QtcMs);
        Add((int)beat.TimeMs, beat.RrMs, (int)beat.Status, (int)beat.Notes, Beats);
    }

    public void OnWindow(QtWindow window)
    {
        QtcMs = window.QtcMs == Measure.Absent ? QtcMs : window.QtcMs;
        Add(window.QrMs, window.QrsMs, window.QtPeakMs, window.QtMs, window.QtcMs);
        Add((int)window.StartMs, window.DurationMs, (int)window.Status, (int)window.Notes, window.BeatCount);
        Add(window.AveragedBeatCount, window.RrMs, window.SmoothedRrMs, window.AdjustedQtcMs, window.QtcRiseMs);
        Add(window.NoiseMicrovolts, (int)window.Level, (int)window.Alerts, Beats, MeasuredBeats);
        Add(window.QtcEstimateMs, window.QtcLowMs, window.QtcHighMs, window.QtcAtLeastMs, window.MayBeLong ? 1 : 0);
    }

    public void OnAlert(AlertChange change)
    {
        AlertsStarted += change.Started ? 1 : 0;
        Add((int)change.TimeMs, (int)change.Alert, AlertsStarted, change.QtcMs, change.BaselineQtcMs);
    }

    // Not a params array, which would be allocated on each call.
    private void Add(int a, int b, int c, int d, int e)
    {
        int hash = (((_hash ^ a) * Prime) ^ b) * Prime;
        hash = (((hash ^ c) * Prime) ^ d) * Prime;
        _hash = (hash ^ e) * Prime;
    }
}
