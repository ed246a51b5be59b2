namespace QtPatch.Ecg;

/// <summary>Which leads are on the skin and in range, and since when.</summary>
internal sealed class LeadContact
{
    /// <summary>By then the filter and the second difference have left the old samples behind.</summary>
    public const int SettlingSamples = 100 / Timebase.PeriodMs;

    /// <summary>A bit for each lead that can be used. A field, because it is read for every block.</summary>
    public int Mask;

    private readonly int[] _settledIndices;

    public LeadContact(int leadCount)
    {
        _settledIndices = new int[leadCount];
        Mask = (1 << leadCount) - 1;
    }

    /// <summary><c>LeadsOff</c> or <c>OverRange</c> while no lead can be used, else <c>Contact</c>.</summary>
    public SignalEvent State { get; private set; } = SignalEvent.Contact;

    public void SetFaults(int leadsOffMask, int overRangeMask, int index)
    {
        int all = (1 << _settledIndices.Length) - 1;
        int mask = all & ~(leadsOffMask | overRangeMask);
        int regained = mask & ~Mask;
        for (int lead = 0; lead < _settledIndices.Length; lead++)
        {
            if ((regained & (1 << lead)) != 0)
            {
                _settledIndices[lead] = index + SettlingSamples;
            }
        }

        SignalEvent outage = (leadsOffMask & all) == all ? SignalEvent.LeadsOff : SignalEvent.OverRange;
        State = mask == 0 ? outage : SignalEvent.Contact;
        Mask = mask;
    }

    /// <summary>A bit for each lead that has had contact from a recent index until now.</summary>
    public int MaskSince(int index)
    {
        int[] settled = _settledIndices;
        int mask = Mask;
        for (int lead = 0; lead < settled.Length; lead++)
        {
            // An age far below zero is an old one that has wrapped.
            if (index - settled[lead] is < 0 and > -2 * LeadFilter.HistoryLength)
            {
                mask &= ~(1 << lead);
            }
        }

        return mask;
    }
}
