using QtPatch.Firmware;
using QtPatch.Hal;

namespace QtPatch.Bench;

/// <summary>
/// Times the whole firmware, flat out on the test ECG with the radio advertising. The platform's code pushes the
/// interpreter out of the cache between samples, so this can take three times as long a unit as the chain alone.
/// Nothing is stored, and the patch's own files are not touched.
/// </summary>
public sealed class LoopBenchmark
{
    private const int Samples = 60 * TestEcg.SamplesPerSecond;

    private readonly TestFrontEnd _frontEnd;
    private readonly PatchApplication _application;

    /// <param name="dataReady">An ADS1293's, for two leads a sample at a time. Null plays one lead from a FIFO.</param>
    public LoopBenchmark(
        ISpiDevice spi, IDataReady? dataReady, IClock clock, IRadio radio, IBattery battery, ISystem system)
    {
        _frontEnd = new TestFrontEnd(spi, dataReady, clock);
        var options = new PatchOptions();
        options.Settings.Ecg.LeadCount = _frontEnd.LeadCount;
        var ports = new Ports(_frontEnd, clock, radio, new NoStorage(), battery, new QuietSystem(system));
        _application = new PatchApplication(ports, options);
    }

    /// <summary>Returns the mean time that a sample took.</summary>
    public int Run(ReadClock clock)
    {
        long start = clock();
        while (_frontEnd.Delivered < Samples)
        {
            _application.Turn();
        }

        return (int)((clock() - start) / Samples);
    }

    private sealed class NoStorage : IStorage
    {
        public int LengthOf(string name) => 0;

        public bool Read(string name, int offset, byte[] buffer, int count) => false;

        public bool Write(string name, int offset, byte[] buffer, int count) => true;

        public bool Delete(string name) => true;

        public bool Rename(string name, string newName) => true;
    }

    /// <summary>Keeps this run's passkey off the console, where it would be taken for the patch's own.</summary>
    private sealed class QuietSystem : ISystem, IRuntime
    {
        private readonly ISystem _system;
        private readonly IRuntime? _runtime;

        public QuietSystem(ISystem system)
        {
            _system = system;
            _runtime = system as IRuntime;
        }

        public ResetCause ResetCause => _system.ResetCause;

        public int MeasureFreeHeapBytes() => _system.MeasureFreeHeapBytes();

        public int NextRandom() => _system.NextRandom();

        public void Log(string line)
        {
        }

        public void Sleep(int durationMs) => _system.Sleep(durationMs);

        public void Yield() => _runtime?.Yield();
    }
}
