using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>A recording that begins again whenever it ends.</summary>
internal sealed class RepeatedLeads(Leads leads) : ISignalSource, IDisposable
{
    private readonly long _durationNs = Math.Max(1, (long)(leads.Length * 1e9 / leads.RateHz));
    private LeadsSource _pass = new(leads);
    private long _passIndex;

    public int LeadCount => _pass.LeadCount;

    public void Sample(long timeNs, int periodNs, double[] microvolts)
    {
        if (timeNs / _durationNs != _passIndex)
        {
            _pass.Dispose();
            (_pass, _passIndex) = (new LeadsSource(leads), timeNs / _durationNs);
        }

        _pass.Sample(timeNs % _durationNs, periodNs, microvolts);
    }

    public void Dispose() => _pass.Dispose();
}
