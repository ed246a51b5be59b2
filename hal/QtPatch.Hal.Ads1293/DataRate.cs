namespace QtPatch.Hal.Ads1293;

/// <summary>The setting of the decimation filters: 102,400 Hz / (4 × R2 × R3), by table 8 of the datasheet.</summary>
internal sealed class DataRate
{
    private const int Columns = 4;

    // One array, because an object a rate takes four times the heap.
    private static readonly int[] Table =
    {
        5_000_000, 0x01, 0x20, 0x800000, // 200 Hz: R2 = 4, R3 = 32
        3_750_000, 0x04, 0x10, 0xF30000, // 266.7 Hz: 6, 16
        3_125_000, 0x02, 0x10, 0xC35000, // 320 Hz: 5, 16
        2_812_500, 0x04, 0x08, 0xE6A900, // 355.6 Hz: 6, 12
        2_500_000, 0x01, 0x10, 0x800000, // 400 Hz: 4, 16
        2_343_750, 0x02, 0x08, 0xB964F0, // 426.7 Hz: 5, 12
        1_875_000, 0x01, 0x08, 0xF30000, // 533.3 Hz: 4, 12
    };

    private int _row;

    public int PeriodNs => Table[_row];

    public int R2Bits => Table[_row + 1];

    public int R3Bits => Table[_row + 2];

    /// <summary>The code of positive full scale, which depends on R2 and R3.</summary>
    public int AdcMax => Table[_row + 3];

    public static bool Exists(int periodNs) => RowOf(periodNs) >= 0;

    public void Select(int periodNs) => _row = RowOf(periodNs);

    private static int RowOf(int periodNs)
    {
        int row = Table.Length - Columns;
        while (row >= 0 && Table[row] != periodNs)
        {
            row -= Columns;
        }

        return row;
    }
}
