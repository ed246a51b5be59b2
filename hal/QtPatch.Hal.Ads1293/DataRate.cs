namespace QtPatch.Hal.Ads1293;

/// <summary>A setting of the decimation filters: 102,400 Hz / (4 × R2 × R3), by table 8 of the datasheet.</summary>
internal sealed class DataRate
{
    private static readonly DataRate[] All =
    {
        new(5_000_000, 0x01, 0x20, 0x800000), // 200 Hz: R2 = 4, R3 = 32
        new(3_750_000, 0x04, 0x10, 0xF30000), // 266.7 Hz: 6, 16
        new(3_125_000, 0x02, 0x10, 0xC35000), // 320 Hz: 5, 16
        new(2_812_500, 0x04, 0x08, 0xE6A900), // 355.6 Hz: 6, 12
        new(2_500_000, 0x01, 0x10, 0x800000), // 400 Hz: 4, 16
        new(2_343_750, 0x02, 0x08, 0xB964F0), // 426.7 Hz: 5, 12
        new(1_875_000, 0x01, 0x08, 0xF30000), // 533.3 Hz: 4, 12
    };

    private DataRate(int periodNs, int r2Bits, int r3Bits, int adcMax)
    {
        PeriodNs = periodNs;
        R2Bits = r2Bits;
        R3Bits = r3Bits;
        AdcMax = adcMax;
    }

    public int PeriodNs { get; }

    public int R2Bits { get; }

    public int R3Bits { get; }

    /// <summary>The code of positive full scale, which depends on R2 and R3.</summary>
    public int AdcMax { get; }

    public static DataRate? Find(int periodNs)
    {
        foreach (DataRate rate in All)
        {
            if (rate.PeriodNs == periodNs)
            {
                return rate;
            }
        }

        return null;
    }
}
