using System;
using System.Collections;
using System.Device.Gpio;
using nanoFramework.Device.Bluetooth;

namespace QtPatch.StandIns;

/// <summary>The chip beneath the stand-ins. A test derives from it to wire up time and the front end.</summary>
public abstract class FakeEsp32
{
    protected FakeEsp32() => Current = this;

    /// <summary>The real libraries are static, so there is one chip at a time: the last one made.</summary>
    public static FakeEsp32 Current { get; private set; }

    public BluetoothLEServer Bluetooth { get; private set; } = new();

    /// <summary>The pins of SPI1's MOSI, MISO and clock. As on an S3, there are no defaults.</summary>
    public int[] SpiPins { get; } = { -1, -1, -1 };

    public ArrayList ReservedPins { get; } = new();

    public ArrayList OpenPins { get; } = new();

    public PinMode[] PinModes { get; } = new PinMode[49];

    public ArrayList Files { get; } = new();

    public bool IsFlashBroken { get; set; }

    public int AdcCounts { get; set; } = 2300;

    public uint FreeHeapBytes { get; set; } = 3_000_000;

    public int Collections { get; set; }

    public long WakeTimerUs { get; set; } = -1;

    internal GpioPin[] Pins { get; } = new GpioPin[49];

    /// <summary>Interrupts on an open pin.</summary>
    public void RaiseEdge(int pin, bool isRising) =>
        Pins[pin].Raise(new PinValueChangedEventArgs(isRising ? PinEventTypes.Rising : PinEventTypes.Falling, pin));

    public abstract long ReadMicroseconds();

    public abstract bool ReadPin(int pin);

    public virtual void WritePin(int pin, bool isHigh)
    {
    }

    public abstract long CountFallingEdges();

    public abstract void Transfer(ushort[] write, ushort[] read);

    public abstract void Sleep(long durationUs);

    public abstract byte[] EncryptAesEcb(byte[] key, byte[] blocks);

    public abstract byte[] HmacSha256(byte[] key, byte[] message);

    public void Reserve(int pin)
    {
        if (pin < 0 || ReservedPins.Contains(pin))
        {
            throw new InvalidOperationException("The pin is not mapped, or is in use.");
        }

        ReservedPins.Add(pin);
    }

    /// <summary>Only the files survive. Like the real call this never returns: it throws.</summary>
    public void Reboot()
    {
        Bluetooth = new BluetoothLEServer();
        ReservedPins.Clear();
        OpenPins.Clear();
        throw new RebootException();
    }
}

public sealed class RebootException : Exception
{
}
