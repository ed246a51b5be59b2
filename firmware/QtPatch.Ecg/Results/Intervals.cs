namespace QtPatch.Ecg;

/// <summary>The marks of one beat, as times from its QRS onset. Each may be <see cref="Measure.Absent"/>.</summary>
public abstract class Intervals
{
    /// <summary>To the R peak.</summary>
    public int QrMs { get; set; } = Measure.Absent;

    /// <summary>To the J point.</summary>
    public int QrsMs { get; set; } = Measure.Absent;

    /// <summary>To the T peak.</summary>
    public int QtPeakMs { get; set; } = Measure.Absent;

    /// <summary>To the T end.</summary>
    public int QtMs { get; set; } = Measure.Absent;

    public int RtMs => Measure.Difference(QtMs, QrMs);

    public int RtPeakMs => Measure.Difference(QtPeakMs, QrMs);

    public int TPeakToEndMs => Measure.Difference(QtMs, QtPeakMs);

    internal void ClearMarks() => QrMs = QrsMs = QtPeakMs = QtMs = Measure.Absent;

    /// <summary>Sets the T wave's marks. A peak that is absent, or not before the end, is left out.</summary>
    internal void SetT(int qtMs, int peakFine, int onsetFine)
    {
        int peakMs = peakFine == Measure.Absent ? qtMs : Timebase.FineToMs(peakFine - onsetFine);
        QtMs = qtMs;
        QtPeakMs = peakMs < qtMs ? peakMs : Measure.Absent;
    }

    internal void CopyMarks(Intervals source)
    {
        QrMs = source.QrMs;
        QrsMs = source.QrsMs;
        QtPeakMs = source.QtPeakMs;
        QtMs = source.QtMs;
    }
}
