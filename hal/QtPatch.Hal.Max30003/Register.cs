namespace QtPatch.Hal.Max30003;

/// <summary>The registers and commands in use, with the datasheet's names (Maxim, revision 0).</summary>
internal enum Register
{
    /// <summary>STATUS.</summary>
    Status = 0x01,

    /// <summary>MNGR_DYN.</summary>
    FastRecovery = 0x05,

    /// <summary>SW_RST.</summary>
    Reset = 0x08,

    /// <summary>SYNCH.</summary>
    Synchronize = 0x09,

    /// <summary>FIFO_RST.</summary>
    ClearFifo = 0x0A,

    /// <summary>INFO.</summary>
    Info = 0x0F,

    /// <summary>CNFG_GEN.</summary>
    General = 0x10,

    /// <summary>CNFG_CAL.</summary>
    TestSignal = 0x12,

    /// <summary>CNFG_EMUX.</summary>
    InputSwitches = 0x14,

    /// <summary>CNFG_ECG.</summary>
    Ecg = 0x15,

    /// <summary>ECG_FIFO_BURST.</summary>
    FifoBurst = 0x20,
}
