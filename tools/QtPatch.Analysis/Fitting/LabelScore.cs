using MathNet.Numerics.Statistics;
using QtPatch.Ecg;
using QtPatch.Results;
using static System.FormattableString;

namespace QtPatch.Analysis.Fitting;

/// <summary>A window of an ECG, beside the QT and RR that it is labelled with.</summary>
internal sealed record LabelledResult(double QtMs, double RrMs, QtWindow? Window)
{
    public double QtcMs => QtMs / Math.Cbrt(RrMs / 1000);

    public double? ErrorMs => Window is { Status: QtStatus.Measured } ? Window.QtMs - QtMs : null;

    public double? EstimateErrorMs => Window?.QtcEstimateMs.OrNull() - QtcMs;

    public bool IsCovered => Window?.QtcLowMs <= QtcMs && !(Window.QtcHighMs.OrNull() < QtcMs);

    public double WidthMs => Window?.QtcHighMs.OrNull() - Window?.QtcLowMs ?? double.PositiveInfinity;

    public bool IsCalledLong => Window is not null && Math.Max(Window.QtcMs, Window.QtcAtLeastMs) >= 500;

    public bool IsWarnedOf => IsCalledLong || Window?.MayBeLong == true;
}

/// <summary>ECGs against one label each. Errors are result less label, in ms, and QTc is Fridericia's.</summary>
internal sealed class LabelScore(IReadOnlyList<LabelledResult> results)
{
    private const double HighQtcMs = 480;
    private const double LongQtcMs = 500;
    private const double NotLongQtcMs = 470;
    private const double FarShortMs = -40;
    private const double FalseBoundMs = 10;

    private readonly double[] _errorsMs = [.. results.Select(result => result.ErrorMs).OfType<double>()];
    private readonly LabelledResult[] _estimated = [.. results.Where(result => result.EstimateErrorMs is not null)];
    private readonly LabelledResult[] _high = [.. results.Where(result => result.QtcMs >= HighQtcMs)];
    private readonly LabelledResult[] _long = [.. results.Where(result => result.QtcMs >= LongQtcMs)];
    private readonly LabelledResult[] _notLong = [.. results.Where(result => result.QtcMs < NotLongQtcMs)];

    public IReadOnlyList<LabelledResult> Results => results;

    /// <summary>The RMS error, divided by the share of records measured.</summary>
    public double Score => _errorsMs.RootMeanSquare() * results.Count / _errorsMs.Length;

    public double RecordYield => 100.0 * _errorsMs.Length / results.Count;

    public double MeanMs => _errorsMs.Mean();

    public double EstimatedPercent => 100.0 * _estimated.Length / results.Count;

    /// <summary>Of every estimate of QTc, sure or not.</summary>
    public double EstimateRmsMs => _estimated.Select(result => result.EstimateErrorMs!.Value).RootMeanSquare();

    public double CoveredPercent => Percent(_estimated, result => result.IsCovered);

    public double HighCoveredPercent => Percent(_high.Intersect(_estimated), result => result.IsCovered);

    public double MedianWidthMs => _estimated.Select(result => result.WidthMs).Order().ElementAt(_estimated.Length / 2);

    public int FalseBounds => results.Count(result => result.Window?.QtcAtLeastMs > result.QtcMs + FalseBoundMs);

    public double HighMeanMs => _high.Select(result => result.ErrorMs).OfType<double>().Mean();

    /// <summary>Those with a high QTc that were called normal, or read far too short.</summary>
    public int Reassured => _high.Count(r => r.Window?.Level == QtcLevel.Normal || r.ErrorMs < FarShortMs);

    public int LongFound => _long.Count(result => result.IsCalledLong);

    public int LongWarnedOf => _long.Count(result => result.IsWarnedOf);

    public int FalseLong => _notLong.Count(result => result.IsCalledLong);

    public double FalselyWarnedPercent => Percent(_notLong, result => result.IsWarnedOf);

    public string[] Lines() =>
    [
        Invariant($"QT         score {Score:F1}; {RecordYield:F1} % of {results.Count} measured; {MeanMs:F1} ms out"),
        Invariant($"Estimate   {EstimatedPercent:F1} % have one; RMS error {EstimateRmsMs:F1} ms"),
        Invariant($"Range      holds {CoveredPercent:F1} %; {MedianWidthMs} ms wide; {FalseBounds} false bounds"),
        Invariant($"From 480   {_high.Length} records; range holds {HighCoveredPercent:F0} %; {Reassured} reassured"),
        Invariant($"From 500   {_long.Length} records; {LongWarnedOf} warned of; {LongFound} read as long"),
        Invariant($"Under 470  {FalselyWarnedPercent:F1} % warned of; {FalseLong} read as long"),
    ];

    private static double Percent(IEnumerable<LabelledResult> among, Func<LabelledResult, bool> isCounted) =>
        among.Select(result => isCounted(result) ? 100.0 : 0).Mean();
}
