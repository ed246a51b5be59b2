namespace QtPatch.Hal.Ads1293;

/// <summary>
/// Turns the latching error registers into a mask a fault. A fault shows at once, and goes after two clean polls, by
/// when the filters have settled.
/// </summary>
internal sealed class LeadFaults
{
    // Every bit of ERROR_RANGE but the sign. Without them an over-range would pass for a flat line.
    private const int RangeErrors = 0x5F;

    // In ERROR_STATUS. It is read after ERROR_LOD, and so can tell of a fault that began between the two.
    private const int LeadErrors = 0x78;

    private readonly ISpiDevice _spi;
    private readonly ushort[] _write = { RegisterBus.ReadCommand | (int)Register.ErrorLeadOff, 0, 0, 0 };
    private readonly ushort[] _read = new ushort[4];
    private int _previousOff;
    private int _previousOverRange;

    public LeadFaults(ISpiDevice spi) => _spi = spi;

    public int LeadsOffMask { get; private set; }

    public int OverRangeMask { get; private set; }

    /// <summary>No fault is known or brewing, so the next one will raise the alarm.</summary>
    public bool IsQuiet { get; private set; }

    /// <summary>True if a mask has changed.</summary>
    public bool Poll(int leadCount)
    {
        // [- ERROR_LOD] [ERROR_STATUS ERROR_RANGE1] [ERROR_RANGE2 ERROR_RANGE3] [ERROR_SYNC ERROR_MISC]
        _spi.Transfer(_write, _read);
        int looseInputs = _read[0] >> 8;
        int ranges = (_read[1] >> 8) | (_read[2] << 8);

        int off = 0;
        int overRange = 0;
        for (int lead = 0; lead < leadCount; lead++)
        {
            if (looseInputs != 0 && (looseInputs & RegisterPlan.InputsOf(lead)) != 0)
            {
                off |= 1 << lead;
            }
            else if (((ranges >> (8 * lead)) & RangeErrors) != 0)
            {
                overRange |= 1 << lead;
            }
        }

        int leads = (1 << leadCount) - 1;
        int offMask = (off | _previousOff) & leads;
        int overRangeMask = (overRange | _previousOverRange) & leads & ~offMask;
        bool changed = offMask != LeadsOffMask || overRangeMask != OverRangeMask;
        _previousOff = off;
        _previousOverRange = overRange;
        LeadsOffMask = offMask;
        OverRangeMask = overRangeMask;
        IsQuiet = (offMask | overRangeMask | (_read[1] & LeadErrors)) == 0;
        return changed;
    }
}
