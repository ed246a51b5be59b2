namespace QtPatch.Hal.Max30003;

/// <summary>
/// Judges each block of samples. A fault covers the whole block in which it shows, and lasts until the digital filter
/// has forgotten it.
/// </summary>
internal sealed class LeadFaults
{
    private const int SettlingSamples = 24;

    // A loose electrode saturates the amplifier, so a clean signal needs a look at the status only now and then.
    private const int SamplesBetweenLooks = 200;

    private readonly RegisterBus _bus;
    private int _samplesUntilSettled;
    private int _samplesUntilLook;

    public LeadFaults(RegisterBus bus) => _bus = bus;

    public bool IsLeadOff { get; private set; }

    /// <summary>Also for the 115 ms that the chip takes to be sure of a loose electrode.</summary>
    public bool IsOverRange { get; private set; }

    /// <summary>The chip has lost its clock, so its samples are no longer a period apart.</summary>
    public bool IsClockUnlocked { get; private set; }

    /// <summary>True if anything has changed.</summary>
    public bool Judge(int count, bool isSpoilt)
    {
        _samplesUntilLook -= count;
        if (!isSpoilt && _samplesUntilLook > 0)
        {
            return false;
        }

        int status = _bus.Read(Register.Status);
        bool isLoose = (status & RegisterBus.StatusLeadOff) != 0;
        bool isFaulty = isSpoilt || isLoose || _samplesUntilSettled > 0;
        _samplesUntilSettled = isSpoilt || isLoose ? SettlingSamples : _samplesUntilSettled - count;
        _samplesUntilLook = isFaulty ? 0 : SamplesBetweenLooks;

        bool isLeadOff = isFaulty && (isLoose || IsLeadOff);
        bool isOverRange = isFaulty && !isLeadOff;
        bool hasChanged = isLeadOff != IsLeadOff || isOverRange != IsOverRange;
        IsLeadOff = isLeadOff;
        IsOverRange = isOverRange;
        IsClockUnlocked = (status & RegisterBus.StatusClockUnlocked) != 0;
        return hasChanged || IsClockUnlocked;
    }
}
