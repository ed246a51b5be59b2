using QtPatch.CostMeter;

namespace QtPatch.Cli;

/// <summary>
/// What the platform spends for the firmware, in units. Each is the ESP32 adapter and nanoFramework's managed code, as
/// counted on the nanoCLR for Linux, plus an estimate for native code and time on the wire.
/// </summary>
internal static class Allowances
{
    /// <summary>A pass through the nanoCLR's scheduler.</summary>
    public const int Yield = 150;

    /// <summary>The BLE stack takes a write from the phone, on its own thread.</summary>
    public const int BleWrite = 2400;

    /// <summary>A garbage collection, unless the trial gives it a length of its own.</summary>
    public const int Collection = 2000;

    /// <summary>Storage stalls the clock instead. The other calls only serve start-up.</summary>
    public static readonly Dictionary<string, int> Ports = new()
    {
        // One look at the pin. A wait that takes more looks is idle anyway.
        ["IDataReady.Wait"] = 300,
        ["IDataReady.CountPulses"] = 900,
        ["ISpiDevice.Transfer"] = 130,
        ["IClock.get_NowUs"] = 60,
        ["IClock.WaitUntil"] = 80,

        // The adapter's count of turns, and the scheduler.
        ["IRuntime.Yield"] = Yield + 60,
        ["IRadio.Poll"] = 55,
        ["IRadio.get_PayloadBytes"] = 45,
        ["IRadio.ReadCommand"] = 90,
        ["IRadio.Notify"] = 650,
        ["IRadio.SetBatteryPercent"] = 20,
        ["IRadio.AllowPairing"] = 30,
        ["IAdvertisingCheck.CheckAdvertising"] = 3500,

        // Two arrays and a copy in the adapter; then Mbed TLS sets up a context on the heap and runs on the hardware.
        ["ICrypto.EncryptBlocks"] = 200,
        ["ICrypto.Hmac"] = 250,
        ["ICrypto.FillRandom"] = 300,
        ["IBattery.ReadMillivolts"] = 200,
        ["ISystem.NextRandom"] = 100,
        ["ISystem.Sleep"] = 300,
    };

    public static void ApplyTo(Meter meter)
    {
        foreach ((string port, int units) in Ports)
        {
            meter.Allow(port, units);
        }
    }
}
