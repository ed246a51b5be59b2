using System;
using System.Text;
using nanoFramework.Runtime.Native;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// Records an unexpected exception and restarts the chip. Left alone, the nanoCLR would end the program and keep
/// advertising, and it has no watchdog.
/// </summary>
public sealed class CrashGuard
{
    private const string NewReport = "crash.new";
    private const string LastReport = "crash.txt";

    // Keeps a fault that returns at every start from wearing the flash out.
    private const int PauseUs = 5_000_000;

    private readonly IStorage _storage;
    private readonly IClock _clock;

    public CrashGuard(IStorage storage, IClock clock)
    {
        _storage = storage;
        _clock = clock;
    }

    /// <summary>Prints the last report, if any. nanoFramework cannot tell the other causes of a reset apart.</summary>
    public ResetCause ReadResetCause()
    {
        var crashed = _storage.LengthOf(NewReport) > 0;
        if (crashed)
        {
            _storage.Delete(LastReport);
            _storage.Rename(NewReport, LastReport);
        }

        int length = _storage.LengthOf(LastReport);
        var report = new byte[length > 0 ? length : 0];
        if (report.Length > 0 && _storage.Read(LastReport, 0, report, report.Length))
        {
            Console.WriteLine("Last crash: " + Encoding.UTF8.GetString(report, 0, report.Length));
        }

        return crashed ? ResetCause.Crash : ResetCause.Unknown;
    }

    /// <summary>Restarts even if the report cannot be made, as when memory has run out.</summary>
    public void RecordAndRestart(Exception exception)
    {
        try
        {
            var text = exception.GetType().FullName + ": " + exception.Message + "\n" + exception.StackTrace;
            Console.WriteLine(text);
            var report = Encoding.UTF8.GetBytes(text);
            _storage.Delete(NewReport);
            _storage.Write(NewReport, 0, report, report.Length);
        }
        finally
        {
            _clock.WaitUntil(_clock.NowUs + PauseUs);
            Power.RebootDevice();
        }
    }
}
