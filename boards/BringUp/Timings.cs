using System;
using QtPatch.Bench;
using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Hal.Esp32;

namespace QtPatch.Boards.BringUp;

/// <summary>Measures what the budget otherwise has to assume, and prints each time in microseconds.</summary>
internal sealed class Timings
{
    private const string TestFile = "bringup.tmp";
    private const int FlashWrites = 16;
    private const int FlashBlockBytes = 256;
    private const int Repeats = 100;
    private const int NapMs = 20;

    private readonly IClock _clock;

    // A field, so that the firmware's objects are still there for the collection to visit.
    private LoopBenchmark? _loop;

    public Timings(IClock clock) => _clock = clock;

    /// <summary>Appends as the firmware does, and gives the longest. False if the file does not read back.</summary>
    public bool TimeFlash(Esp32Storage storage)
    {
        byte[] block = new byte[FlashBlockBytes];
        bool isWritten = storage.Delete(TestFile);
        long longestUs = 0;
        for (int index = 0; index < FlashWrites; index++)
        {
            block[0] = (byte)index;
            long startUs = _clock.NowUs;
            isWritten &= storage.Write(TestFile, index * block.Length, block, block.Length);
            long tookUs = _clock.NowUs - startUs;
            longestUs = tookUs > longestUs ? tookUs : longestUs;
        }

        Print("Flash write", longestUs);
        bool isRead = storage.Read(TestFile, block.Length, block, block.Length) && block[0] == 1;
        return storage.Delete(TestFile) && isWritten && isRead;
    }

    public void TimeChain()
    {
        var benchmark = new Benchmark(TEndMethod.Derivative);
        Print("Chain sample", benchmark.Run(() => _clock.NowUs));
        Console.WriteLine("Digest: " + benchmark.Results.Value.ToString("X8"));
    }

    public void TimeLoop(ISpiDevice spi, IDataReady? dataReady, IBattery battery, ISystem system)
    {
        var radio = new Esp32Radio();
        _loop = new LoopBenchmark(spi, dataReady, _clock, radio, battery, system);
        Print("Loop sample", _loop.Run(() => _clock.NowUs));
        Time("Collection", () => nanoFramework.Runtime.Native.GC.Run(compactHeap: false), repeats: 1);
        radio.Stop();

        // The services stay those of the first start, so an empty profile restarts the same radio.
        Time("Radio start", () => radio.Start(new RadioProfile { Name = "QtPatch" }), repeats: 1);
        radio.Stop();
    }

    public void TimeCalls(ISpiDevice spi, IDataReady? dataReady, ISystem system)
    {
        ushort[] write = new ushort[4];
        ushort[] read = new ushort[4];
        Time("Transfer", () => spi.Transfer(write, read), Repeats);
        if (dataReady != null)
        {
            Time("Pin read", () => dataReady.Wait(timeoutUs: 0), Repeats);
        }

        // Last, because light sleep disconnects a console on the S3's own USB port. The pause lets that one finish.
        _clock.WaitUntil(_clock.NowUs + 500_000);
        long napUs = MeanMicroseconds(() => system.Sleep(NapMs), Repeats);
        Print("Late wake", napUs > NapMs * 1000 ? napUs - (NapMs * 1000) : 0);
    }

    private static void Print(string name, long microseconds) =>
        Console.WriteLine(name + " microseconds: " + microseconds);

    private void Time(string name, Action action, int repeats) => Print(name, MeanMicroseconds(action, repeats));

    private long MeanMicroseconds(Action action, int repeats)
    {
        long startUs = _clock.NowUs;
        for (int repeat = 0; repeat < repeats; repeat++)
        {
            action();
        }

        return (_clock.NowUs - startUs) / repeats;
    }
}
