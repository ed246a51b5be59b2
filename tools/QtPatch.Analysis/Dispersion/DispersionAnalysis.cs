using QtPatch.Analysis.Signals;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Dispersion;

/// <summary>QT in every lead of every ten seconds (Özçakır 3), and its spread over them.</summary>
internal sealed class DispersionAnalysis
{
    public const int LeastLeads = 2;
    public const int MostLeads = 15;

    /// <summary>Özçakır 3.3.1, at 200 Hz: -3 dB near 16 Hz, and nothing left of 50 or 60 Hz.</summary>
    private static readonly double[] LowPass = Filters.MovingAverages(4, 4, 3);

    private readonly List<DispersionWindow> _windows = [];
    private readonly QrsCheck _qrsCheck = new();

    /// <param name="progress">Told the share that is done.</param>
    public DispersionAnalysis(
        ISignalSource source, double durationS, TEndMethod method, Action<double>? progress = null)
    {
        foreach (Passage passage in Passage.Of(source, durationS, Grid.RateHz, Grid.WindowS))
        {
            // A few seconds left over at the end are no window: an ECG of 10.2 s has one value.
            if (_windows.Count == 0 || 2 * (passage.CoreEnd - passage.CoreStart) >= Grid.WindowS * Grid.RateHz)
            {
                _windows.Add(WindowOf(passage, method));
                progress?.Invoke(_windows[^1].EndS / durationS);
            }
        }

        Trend = new DispersionTrend(
            [.. Enumerable.Range(0, source.LeadCount).Select(lead => ByWindow(window => window.Leads[lead].QtMs))],
            ByWindow(window => window.HeartRateBpm));

        double[] ByWindow(Func<DispersionWindow, double> value) => [.. _windows.Select(value)];
    }

    public IReadOnlyList<DispersionWindow> Windows => _windows;

    public DispersionTrend Trend { get; }

    public static DispersionAnalysis Of(Leads leads, TEndMethod method, Action<double>? progress = null)
    {
        if (leads.Signals.Count is < LeastLeads or > MostLeads)
        {
            string names = string.Join(", ", leads.Signals.Select(signal => signal.Name));
            throw new RecordException(
                leads.Recording.Path,
                $"dispersion takes {LeastLeads} to {MostLeads} ECG leads, not {leads.Signals.Count} ({names})");
        }

        using var source = new LeadsSource(leads);
        return new DispersionAnalysis(source, leads.Recording.DurationSeconds, method, progress);
    }

    private DispersionWindow WindowOf(Passage raw, TEndMethod method)
    {
        Passage passage = raw with { Microvolts = [.. raw.Microvolts.Select(lead => Filters.Apply(lead, LowPass))] };
        FoundBeat[] found = BeatFinder.In(CompositeLead.SlopeOf(passage.Microvolts));
        var average = new WindowAverage(passage, found);
        double startS = (double)(passage.FirstSample + passage.CoreStart) / Grid.RateHz;
        double endS = (double)(passage.FirstSample + passage.CoreEnd) / Grid.RateHz;
        QtStatus status = average.Leads.All(lead => lead is null) ? QtStatus.TooFewBeats
            : BeatFinder.AreMostlyAlike(found) && _qrsCheck.Accepts(average.Leads) ? QtStatus.Measured
            : QtStatus.Noisy;
        if (status != QtStatus.Measured)
        {
            return new DispersionWindow(
                startS, endS, double.NaN, 0, [.. average.Leads.Select(_ => new LeadMeasure(status))]);
        }

        MarkedLead?[] marked =
            [.. average.Leads.Select(lead => lead is null ? null : MarkedLead.Of(lead, average.RrMs, method))];
        var across = new CrossLeadMeasures(marked.OfType<MarkedLead>());
        LeadMeasure[] leads =
            [.. marked.Select(lead => lead is null ? new LeadMeasure(QtStatus.SamplesLost) : across.Measure(lead))];
        return new DispersionWindow(
            startS, endS, 60_000.0 / average.RrMs, average.BeatCount, leads, across.TComplexityPercent());
    }
}
