namespace QtPatch.Boards.Esp32S3;

/// <summary>An ESP32-S3 module with PSRAM, on the ESP32_S3_QUAD or ESP32_S3_OCTAL runtime.</summary>
public static class Program
{
    // Not to be used: strapping pins 0, 3, 45 and 46, flash and PSRAM 26 to 37, USB 19 and 20, the console 43 and 44.
    public static Board Board => new()
    {
        ClockPin = 12,
        MosiPin = 11,
        MisoPin = 13,
        ChipSelectPin = 10,
        DataReadyPin = 14,
        BuzzerPin = 5,
        ButtonPin = 6,
        BatteryChannel = 3, // GPIO 4
        BatteryFullScaleMillivolts = 6600,
    };

    public static void Main() => Patch.Run(Board);
}
