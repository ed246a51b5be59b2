namespace QtPatch.Hal.Ads1293;

/// <summary>
/// What each register must hold. Reset values are written too, because the chip keeps its state when only the processor
/// restarts. Every lead is measured against RA on IN1, so a loose electrode elsewhere costs one lead only.
/// </summary>
internal static class RegisterPlan
{
    public const int LeaveAlone = -1;

    private const int ReferenceInput = 1;
    private const int RightLegInput = 4;

    /// <summary>A bit for each of the lead's two inputs, with IN1 in bit 0.</summary>
    public static int InputsOf(int lead) => (1 << (PositiveInput(lead) - 1)) | (1 << (ReferenceInput - 1));

    public static int RoutingOf(int lead) => (PositiveInput(lead) << 3) | ReferenceInput;

    public static int ValueOf(Register register, int leadCount, DataRate rate)
    {
        int channels = (1 << leadCount) - 1;
        int unusedChannels = 0x07 & ~channels;
        return register switch
        {
            Register.LeadOffControl => 0x00, // on, with direct current
            Register.LeadOffEnable or Register.CommonModeEnable => InputsInUse(leadCount),
            Register.LeadOffCurrent => 0x04, // 32 nA
            Register.RightLegDrive => RightLegInput,
            Register.Oscillator => 0x04, // start the crystal's clock
            Register.Resolution => channels, // the quieter amplifiers cost 0.13 mA each
            Register.Shutdown => (unusedChannels << 3) | unusedChannels,
            Register.R2Rate => rate.R2Bits,
            Register.R3RateCh1 or Register.R3RateCh2 or Register.R3RateCh3 => rate.R3Bits,
            Register.DataReadySource => 0x08, // channel 1's ECG
            Register.MaskErrors => 0x87, // only lead-off and range errors raise the alarm
            Register.StreamChannels => (channels << 4) | 0x01, // the status byte, then the ECG channels
            Register.FlexCh1 or Register.FlexCh2 or Register.FlexCh3 or Register.FlexPace or Register.FlexVbat
                or Register.CommonModeControl or Register.WilsonControl or Register.Reference or Register.FaultControl
                or Register.R1Rate or Register.DisableEcgFilter or Register.MaskDataReady => 0x00,
            _ => LeaveAlone,
        };
    }

    /// <summary>The datasheet leaves the other bits of a read undefined.</summary>
    public static int DefinedBits(Register register) => register switch
    {
        Register.WilsonControl or Register.Reference or Register.MaskDataReady => 0x03,
        Register.Config or Register.FlexVbat or Register.CommonModeControl or Register.Oscillator
            or Register.FaultControl or Register.R1Rate or Register.DisableEcgFilter => 0x07,
        Register.R2Rate => 0x0F,
        Register.LeadOffControl => 0x1F,
        Register.LeadOffEnable or Register.CommonModeEnable or Register.Resolution or Register.Shutdown
            or Register.DataReadySource => 0x3F,
        Register.RightLegDrive or Register.StreamChannels => 0x7F,
        _ => 0xFF,
    };

    /// <summary>LL on IN3 gives lead II, LA on IN2 lead I, and IN5 a chest lead.</summary>
    private static int PositiveInput(int lead) => lead == 0 ? 3 : lead == 1 ? 2 : 5;

    private static int InputsInUse(int leadCount)
    {
        int inputs = 0;
        for (int lead = 0; lead < leadCount; lead++)
        {
            inputs |= InputsOf(lead);
        }

        return inputs;
    }
}
