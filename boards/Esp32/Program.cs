namespace QtPatch.Boards.Esp32;

/// <summary>An ESP32-WROVER module, on the ESP32_BLE_REV3 runtime.</summary>
public static class Program
{
    // Not to be used: strapping pins 0, 2, 5, 12 and 15, flash 6 to 11, PSRAM 16 and 17, the console 1 and 3.
    public static Board Board => new()
    {
        ClockPin = 18,
        MosiPin = 23,
        MisoPin = 19,
        ChipSelectPin = 21,
        DataReadyPin = 22,
        BuzzerPin = 25,
        ButtonPin = 26,
        BatteryChannel = 7, // GPIO 35
        BatteryFullScaleMillivolts = 7100,
    };

    public static void Main() => Patch.Run(Board);
}
