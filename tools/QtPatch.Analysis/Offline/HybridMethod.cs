namespace QtPatch.Analysis.Offline;

/// <summary>Majumder 5: the mean of the wavelet's and the time plane's marks, which err to opposite sides.</summary>
internal sealed class HybridMethod(IOfflineMethod wavelet, IOfflineMethod timePlane) : IOfflineMethod
{
    /// <summary>The beats are the wavelet's. A mark that either method lacks is absent.</summary>
    public IReadOnlyList<Marks> Delineate(double[] microvolts)
    {
        IReadOnlyList<Marks> others = timePlane.Delineate(microvolts);
        return [.. wavelet.Delineate(microvolts).Select(beat =>
            Mean(beat, others.FirstOrDefault(other => Math.Abs(other.RMs - beat.RMs) <= Cycle.QrsReachMs)))];
    }

    private static Marks Mean(Marks beat, Marks? other) => new(
        beat.RMs,
        (beat.OnsetMs + other?.OnsetMs) / 2,
        (beat.QrsEndMs + other?.QrsEndMs) / 2,
        (beat.TPeakMs + other?.TPeakMs) / 2,
        (beat.TEndMs + other?.TEndMs) / 2);
}
