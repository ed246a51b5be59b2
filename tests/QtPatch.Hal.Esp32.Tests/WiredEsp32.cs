extern alias StandIns;

global using StandIns::QtPatch.StandIns;
using System.Security.Cryptography;
using QtPatch.Simulator;
using StandIns::System.Device.Gpio;

// The nanoFramework libraries are static, and so are their stand-ins.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace QtPatch.Hal.Esp32.Tests;

/// <summary>The stand-in chip, wired to the ADS1293 model and a synthetic heart. Native calls take time.</summary>
internal class WiredEsp32 : FakeEsp32
{
    private const long ClockReadNs = 90_000;
    private const long PinReadNs = 250_000;

    public WiredEsp32() => FrontEnd = new Ads1293Model(Clock, new SyntheticHeart(leadCount: 3, seed: 1));

    public VirtualClock Clock { get; } = new();

    public Ads1293Model FrontEnd { get; }

    /// <summary>If set, it is on the bus in place of the ADS1293.</summary>
    public Max30003Model? Max30003 { get; set; }

    public long PinReads { get; private set; }

    public List<(int Pin, bool IsHigh)> PinWrites { get; } = [];

    public bool IsButtonDown { get; set; }

    public long SleptUs { get; private set; }

    /// <summary>Runs on every SPI transfer, which lets a test act inside a program that never returns.</summary>
    public Action? OnTransfer { get; set; }

    public override long ReadMicroseconds()
    {
        Clock.Advance(ClockReadNs);
        return Clock.NowUs;
    }

    public override void WritePin(int pin, bool isHigh) => PinWrites.Add((pin, isHigh));

    public override bool ReadPin(int pin)
    {
        if (PinModes[pin] == PinMode.InputPullUp)
        {
            return !IsButtonDown;
        }

        PinReads++;
        Clock.Advance(PinReadNs / 2);
        var isLow = FrontEnd.Wait(timeoutUs: 0);
        Clock.Advance(PinReadNs / 2);
        return !isLow;
    }

    public override long CountFallingEdges() => FrontEnd.CountPulses();

    public override void Transfer(ushort[] write, ushort[] read)
    {
        (Max30003 ?? (ISpiDevice)FrontEnd).Transfer(write, read);
        OnTransfer?.Invoke();
    }

    public override byte[] EncryptAesEcb(byte[] key, byte[] blocks)
    {
        using var aes = Aes.Create();
        aes.Key = key;
        return aes.EncryptEcb(blocks, PaddingMode.None);
    }

    public override byte[] HmacSha256(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);

    public override void Sleep(long durationUs)
    {
        SleptUs += durationUs;
        Clock.Advance(durationUs * 1000);
    }
}
