using MathNet.Numerics.Statistics;
using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>The only window of a short ECG, beside the QT and RR that it is labelled with.</summary>
internal sealed record LabelledResult(double QtMs, double RrMs, QtWindow? Window)
{
    public double QtcMs => QtMs / Math.Cbrt(RrMs / 1000);

    public double? ErrorMs => Window is { Status: QtStatus.Measured } ? Window.QtMs - QtMs : null;

    public bool IsCalledLong => Window is not null && Math.Max(Window.QtcMs, Window.QtcAtLeastMs) >= 500;
}

/// <summary>Short ECGs against one label each. Errors are result less label, in ms, and QTc is Fridericia's.</summary>
internal sealed class LabelScore(IReadOnlyList<LabelledResult> results)
{
    private const double HighQtcMs = 480;
    private const double LongQtcMs = 500;
    private const double NotLongQtcMs = 470;
    private const double FarShortMs = -40;

    private readonly double[] _errorsMs = [.. results.Select(result => result.ErrorMs).OfType<double>()];
    private readonly LabelledResult[] _high = [.. results.Where(result => result.QtcMs >= HighQtcMs)];

    /// <summary>The RMS error, divided by the share of records measured.</summary>
    public double Score => _errorsMs.RootMeanSquare() * results.Count / _errorsMs.Length;

    public double RecordYield => 100.0 * _errorsMs.Length / results.Count;

    public double MeanMs => _errorsMs.Mean();

    public int HighRecords => _high.Length;

    public double HighMeanMs => _high.Select(result => result.ErrorMs).OfType<double>().Mean();

    /// <summary>Those with a high QTc that were called normal, or read far too short.</summary>
    public int Reassured => _high.Count(r => r.Window?.Level == QtcLevel.Normal || r.ErrorMs < FarShortMs);

    public int LongRecords => results.Count(result => result.QtcMs >= LongQtcMs);

    public int LongFound => results.Count(result => result.QtcMs >= LongQtcMs && result.IsCalledLong);

    public int FalseLong => results.Count(result => result.QtcMs < NotLongQtcMs && result.IsCalledLong);

    public override string ToString() => FormattableString.Invariant(
        $"Score {Score:F1}, with {RecordYield:F1} % measured and a mean error of {MeanMs:F1} ms. ")
        + FormattableString.Invariant($"At QTc 480 or more: {HighMeanMs:F1} ms, and {Reassured} of {HighRecords} ")
        + $"reassured. Long found: {LongFound} of {LongRecords}. False long: {FalseLong}.";
}
