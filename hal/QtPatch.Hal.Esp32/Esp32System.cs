using System;
using nanoFramework.Hardware.Esp32;
using Esp32Sleep = nanoFramework.Hardware.Esp32.Sleep;

namespace QtPatch.Hal.Esp32;

public sealed class Esp32System : ISystem, IRuntime
{
    // On an ESP32 this reads the hardware generator, which the bootloader has seeded with analogue noise.
    private readonly Random _random = new();
    private readonly byte[] _randomBytes = new byte[4];
    private readonly Housekeeping _housekeeping = new(new Esp32Clock());

    public Esp32System(ResetCause resetCause) => ResetCause = resetCause;

    public ResetCause ResetCause { get; }

    // The nanoCLR keeps a cast uint unsigned, but gives an operation the type of its left operand.
    public int MeasureFreeHeapBytes() => int.MaxValue & (int)nanoFramework.Runtime.Native.GC.Run(compactHeap: true);

    public int NextRandom()
    {
        _random.NextBytes(_randomBytes);
        return BitConverter.ToInt32(_randomBytes, 0);
    }

    public void Log(string line) => Console.WriteLine(line);

    public void Yield() => _housekeeping.Run();

    public void Sleep(int durationMs)
    {
        // Without a timer to wake it, the chip would sleep for ever.
        var duration = new TimeSpan(durationMs * TimeSpan.TicksPerMillisecond);
        if (Esp32Sleep.EnableWakeupByTimer(duration) == EspNativeError.OK)
        {
            Esp32Sleep.StartLightSleep();
        }
    }
}
