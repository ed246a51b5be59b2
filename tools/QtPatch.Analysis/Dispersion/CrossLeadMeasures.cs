using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using QtPatch.Analysis.Signals;
using QtPatch.Ecg;

namespace QtPatch.Analysis.Dispersion;

/// <summary>What takes a window's leads together: the check of each QT, ST levels and the T's shape.</summary>
internal sealed class CrossLeadMeasures
{
    // Özçakır 3.6.3: a QT is dropped if it lies this far from the leads' mean and its T wave is this small.
    private const double OutlierSds = 2.1;
    private const double SmallTMicrovolts = 136;

    private readonly MarkedLead[] _leads;
    private readonly double _jMs;
    private readonly double _meanQtMs;
    private readonly double _sdQtMs;

    public CrossLeadMeasures(IEnumerable<MarkedLead> leads)
    {
        _leads = [.. leads];

        // The J point is one instant, and a single lead often hides it.
        _jMs = _leads.Select(lead => lead.JMs).Measured().Median();
        (_meanQtMs, _sdQtMs) = _leads.Select(lead => lead.QtMs).Measured().MeanStandardDeviation();
    }

    public LeadMeasure Measure(MarkedLead lead)
    {
        bool isDoubtful = Math.Abs(lead.QtMs - _meanQtMs) > OutlierSds * _sdQtMs
            && Math.Abs(lead.TMicrovolts) < SmallTMicrovolts;
        bool hasSt = !double.IsNaN(lead.JMs) && lead.Status != QtStatus.Noisy;
        return new LeadMeasure(
            isDoubtful ? QtStatus.FlatT : lead.Status,
            isDoubtful ? double.NaN : lead.QtMs,
            hasSt ? lead.Average.MicrovoltsAt(_jMs + 60) : double.NaN,
            hasSt ? lead.Average.MicrovoltsAt(_jMs + 80) : double.NaN);
    }

    /// <summary>Gowdar 2.1.7: the second singular value over the first, from J to the median T end.</summary>
    public double TComplexityPercent()
    {
        double endMs = _leads.Select(lead => lead.OnsetMs + lead.QtMs).Measured().Median();
        LeadAverage[] quiet = [.. _leads.Where(lead => lead.Status != QtStatus.Noisy).Select(lead => lead.Average)];
        if (quiet.Length < 2 || !(endMs > _jMs + Grid.PeriodMs))
        {
            return double.NaN;
        }

        int end = Math.Min((int)(endMs / Grid.PeriodMs) + 1, quiet[0].Microvolts.Length);
        Range wave = (int)(_jMs / Grid.PeriodMs)..end;
        Vector<double> singular = Matrix<double>.Build
            .DenseOfColumnArrays(quiet.Select(lead => lead.Microvolts[wave])).Svd(computeVectors: false).S;
        return 100 * singular[1] / singular[0];
    }
}
