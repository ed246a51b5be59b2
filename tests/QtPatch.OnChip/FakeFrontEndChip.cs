using QtPatch.Bench;
using QtPatch.Hal;

namespace QtPatch.OnChip;

/// <summary>
/// Just enough of an ADS1293, with two leads at 200 Hz, for the real driver to start and read the test ECG. It is
/// also the clock: time passes when the firmware waits.
/// </summary>
public sealed class FakeFrontEndChip : ISpiDevice, IDataReady, IClock
{
    private const int PeriodUs = 5000;
    private const int StreamCommand = 0xD0;
    private const int ReadyStatus = 0x20;

    private readonly byte[] _registers = new byte[0x80];
    private readonly int[] _microvolts = new int[2];
    private long _lastRead;

    public FakeFrontEndChip() => _registers[0x40] = 1;

    public TestEcg Ecg { get; } = new();

    public long NowUs { get; private set; }

    public void WaitUntil(long timeUs) => NowUs = timeUs > NowUs ? timeUs : NowUs;

    public void Expect(int periodUs)
    {
    }

    public long CountPulses() => NowUs / PeriodUs;

    public bool Wait(int timeoutUs)
    {
        long nextUs = (_lastRead + 1) * PeriodUs;
        WaitUntil(nextUs < NowUs + timeoutUs ? nextUs : NowUs + timeoutUs);
        return NowUs >= nextUs;
    }

    public void Transfer(ushort[] write, ushort[] read)
    {
        int command = write[0] & 0xFF;
        if (command == StreamCommand)
        {
            Stream(read);
        }
        else if (command < 0x80)
        {
            _registers[command] = (byte)(write[0] >> 8);
        }
        else
        {
            read[0] = (ushort)(_registers[command - 0x80] << 8);
        }
    }

    private void Stream(ushort[] read)
    {
        _lastRead = CountPulses();
        Ecg.Next(_microvolts);
        int first = CodeOf(0);
        int second = CodeOf(1);
        read[0] = ReadyStatus << 8;
        read[1] = (ushort)((first >> 16) | (first & 0xFF00));
        read[2] = (ushort)((first & 0xFF) | ((second >> 8) & 0xFF00));
        read[3] = (ushort)(((second >> 8) & 0xFF) | (second << 8));
    }

    /// <summary>Offset binary, with 2^23 counts over 4.8 V / 3.5. The test signals are ±200 mV.</summary>
    private int CodeOf(int lead)
    {
        int test = _registers[1 + lead] >> 6;
        long microvolts = test == 1 ? 200_000 : test == 2 ? -200_000 : _microvolts[lead];
        return (1 << 22) + (int)((microvolts << 23) * 35 / 48_000_000);
    }
}
