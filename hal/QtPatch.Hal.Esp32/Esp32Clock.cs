using nanoFramework.Hardware.Esp32;

namespace QtPatch.Hal.Esp32;

/// <summary>The high-resolution timer, which counts from boot and runs on through light sleep.</summary>
public sealed class Esp32Clock : IClock
{
    // The nanoCLR keeps a cast ulong unsigned, but gives an operation the type of its left operand.
    public long NowUs => long.MaxValue & (long)HighResTimer.GetCurrent();

    /// <summary>Spins, because the scheduler's tick is 10 ms.</summary>
    public void WaitUntil(long timeUs)
    {
        while (NowUs < timeUs)
        {
        }
    }
}
