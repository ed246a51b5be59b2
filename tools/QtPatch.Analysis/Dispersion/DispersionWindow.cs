using QtPatch.Ecg;

namespace QtPatch.Analysis.Dispersion;

/// <summary>One lead's averaged beat as measured. NaN is a value not measured, and the status says why.</summary>
internal sealed record LeadMeasure(
    QtStatus Status, double QtMs = double.NaN, double St60Microvolts = double.NaN, double St80Microvolts = double.NaN);

/// <summary>Ten seconds of a recording, measured in every lead.</summary>
/// <param name="TComplexityPercent">The T wave's second principal component as a share of its first.</param>
internal sealed record DispersionWindow(
    double StartS,
    double EndS,
    double HeartRateBpm,
    int AveragedBeats,
    IReadOnlyList<LeadMeasure> Leads,
    double TComplexityPercent = double.NaN)
{
    public double MiddleS => (StartS + EndS) / 2;
}
