using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>A recording's leads on the electrodes of a virtual patch, streamed from the file.</summary>
internal sealed class LeadsSource : ISignalSource, IDisposable
{
    private readonly SampleReader _reader;
    private readonly RecordingSource _resampled;

    public LeadsSource(Leads leads)
    {
        _reader = leads.Open();
        _resampled = new RecordingSource(leads.Signals.Count, leads.RateHz, _reader.Read);
    }

    public int LeadCount => _resampled.LeadCount;

    public void Sample(long timeNs, int periodNs, double[] microvolts) =>
        _resampled.Sample(timeNs, periodNs, microvolts);

    public void Dispose() => _reader.Dispose();
}
