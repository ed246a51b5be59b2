namespace QtPatch.Ecg;

/// <summary>Which leads are on the skin and in range, and since when.</summary>
internal sealed class LeadContact
{
    // By then the filter and the second difference have left the old samples behind.
    private const int SettlingSamples = 100 / Timebase.PeriodMs;

    private readonly int[] _settledIndices;

    public LeadContact(int leadCount)
    {
        _settledIndices = new int[leadCount];
        Mask = (1 << leadCount) - 1;
    }

    public int Mask { get; private set; }

    /// <summary>Why no lead can be used; <see cref="QtStatus.Measured"/> while one can.</summary>
    public QtStatus Outage { get; private set; }

    public void SetFaults(int leadsOffMask, int overRangeMask, int index)
    {
        int all = (1 << _settledIndices.Length) - 1, mask = all & ~(leadsOffMask | overRangeMask);
        for (int lead = 0; lead < _settledIndices.Length; lead++)
        {
            _settledIndices[lead] = (mask & ~Mask & (1 << lead)) != 0 ? index + SettlingSamples : _settledIndices[lead];
        }

        Mask = mask;
        Outage = mask != 0 ? QtStatus.Measured : (leadsOffMask & all) == all ? QtStatus.LeadsOff : QtStatus.OverRange;
    }

    /// <summary>A bit for each lead that has had contact from a recent index until now.</summary>
    public int MaskSince(int index)
    {
        int[] settled = _settledIndices;
        int mask = Mask;
        for (int lead = 0; lead < settled.Length; lead++)
        {
            // An age far below zero is an old one that has wrapped.
            mask &= index - settled[lead] is < 0 and > -2 * LeadFilter.HistoryLength ? ~(1 << lead) : -1;
        }

        return mask;
    }
}
