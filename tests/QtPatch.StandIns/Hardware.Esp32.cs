using System;
using QtPatch.StandIns;

namespace nanoFramework.Hardware.Esp32;

public enum EspNativeError { OK = 0, FAIL = -1 }

public enum DeviceFunction { SPI1_MOSI = 0x10100, SPI1_MISO, SPI1_CLOCK }

public class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) =>
        FakeEsp32.Current.SpiPins[value - DeviceFunction.SPI1_MOSI] = pin;
}

public class HighResTimer
{
    public static ulong GetCurrent() => (ulong)FakeEsp32.Current.ReadMicroseconds();
}

public class Sleep
{
    public static EspNativeError EnableWakeupByTimer(TimeSpan time)
    {
        FakeEsp32.Current.WakeTimerUs = time.Ticks / 10;
        return EspNativeError.OK;
    }

    public static EspNativeError StartLightSleep()
    {
        var chip = FakeEsp32.Current;
        if (chip.WakeTimerUs < 0 || chip.Bluetooth.IsRunning)
        {
            throw new InvalidOperationException("Sleep needs a timer to end it, and the radio off.");
        }

        chip.Sleep(chip.WakeTimerUs);
        return EspNativeError.OK;
    }
}
