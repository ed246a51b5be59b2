namespace QtPatch.Simulator;

/// <summary>Something wrong with the virtual front end or its wiring.</summary>
public enum ChipFault
{
    None,

    /// <summary>Nothing is on the bus: every byte reads as 0xFF, and DRDYB stays high.</summary>
    Absent,

    /// <summary>The data line is broken and reads as zeros, while DRDYB goes on.</summary>
    DataLineLow,

    /// <summary>The registers answer, but conversions stand still.</summary>
    ClockStopped,

    /// <summary>Bit 0 of every written value is lost.</summary>
    StuckBit,

    /// <summary>The amplifiers give too little: 2 % on an ADS1293, and 20 % on the less exact MAX30003.</summary>
    WrongGain,

    /// <summary>An ADS1293's right-leg electrode is loose, which shows as every lead being off.</summary>
    RightLegOff,
}
