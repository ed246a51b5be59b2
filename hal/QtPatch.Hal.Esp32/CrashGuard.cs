using System;
using System.Text;
using nanoFramework.Runtime.Native;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// Records an unexpected exception or a hang, and restarts the chip. Left alone, the nanoCLR would end the program and
/// keep advertising.
/// </summary>
public sealed class CrashGuard
{
    private const string NewReport = "crash.new";
    private const string LastReport = "crash.txt";
    private const string HangReport = "The loop hung, and the watchdog restarted the patch.";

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
        ResetCause cause = ResetCause.Crash;
        if (report.Length > 0 && _storage.Read(LastReport, 0, report, report.Length))
        {
            string text = Encoding.UTF8.GetString(report, 0, report.Length);
            Console.WriteLine("Last crash: " + text);
            cause = text == HangReport ? ResetCause.Watchdog : cause;
        }

        return crashed ? cause : ResetCause.Unknown;
    }

    /// <summary>Restarts even if the report cannot be made, as when memory has run out.</summary>
    public void RecordAndRestart(Exception exception)
    {
        try
        {
            Record(exception.GetType().FullName + ": " + exception.Message + "\n" + exception.StackTrace);
        }
        finally
        {
            _clock.WaitUntil(_clock.NowUs + PauseUs);
            Power.RebootDevice();
        }
    }

    internal void RecordHangAndRestart()
    {
        try
        {
            Record(HangReport);
        }
        finally
        {
            Power.RebootDevice();
        }
    }

    private void Record(string text)
    {
        Console.WriteLine(text);
        var report = Encoding.UTF8.GetBytes(text);
        _storage.Delete(NewReport);
        _storage.Write(NewReport, 0, report, report.Length);
    }
}
