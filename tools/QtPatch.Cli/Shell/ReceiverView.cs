using System.Runtime.InteropServices;
using QtPatch.Receiver;

namespace QtPatch.Cli;

/// <summary>
/// Gives each event a line with the time. A terminal also gets a live line under those, and any key quiets the alarm.
/// A service is quieted by SIGUSR1.
/// </summary>
internal sealed class ReceiverView : IReceiverView, IDisposable
{
    private const string EraseLine = "\r\e[K";
    private const string BoldRed = "\e[1;31m";
    private const string Plain = "\e[0m";

    private readonly Lock _lock = new();
    private readonly Terminal _terminal;
    private readonly PosixSignalRegistration? _quietSignal;
    private string _liveLine = "";
    private int _signals;

    public ReceiverView(Terminal terminal)
    {
        _terminal = terminal;
        if (!OperatingSystem.IsWindows())
        {
            var sigusr1 = (PosixSignal)(OperatingSystem.IsLinux() ? 10 : 30);
            _quietSignal = PosixSignalRegistration.Create(sigusr1, signal =>
            {
                signal.Cancel = true;
                Interlocked.Increment(ref _signals);
            });
        }
    }

    /// <summary>
    /// The shell would suspend a job in the background that read the keyboard, and nobody would be watched.
    /// </summary>
    private bool HasKeyboard => _terminal.IsWatched && !Console.IsInputRedirected
        && (OperatingSystem.IsWindows() || ForegroundGroupOf(0) == OwnGroup());

    public bool TakeAcknowledgement()
    {
        bool isAsked = Interlocked.Exchange(ref _signals, 0) > 0;
        while (HasKeyboard && Console.KeyAvailable)
        {
            Console.ReadKey(intercept: true);
            isAsked = true;
        }

        return isAsked;
    }

    public void Log(string line) => Write(_terminal.Print, line);

    public void Complain(string line) => Write(_terminal.Say, line);

    public void Show(string line, bool isAlarming)
    {
        if (_terminal.IsWatched)
        {
            string fitting = Console.WindowWidth > 1 ? line[..Math.Min(line.Length, Console.WindowWidth - 1)] : line;
            SetLiveLine(isAlarming ? $"{BoldRed}{fitting}{Plain}" : fitting);
        }
    }

    public void Ring() => Draw("\a");

    public void Dispose()
    {
        _quietSignal?.Dispose();
        SetLiveLine("");
    }

    [DllImport("libc", EntryPoint = "tcgetpgrp")]
    private static extern int ForegroundGroupOf(int descriptor);

    [DllImport("libc", EntryPoint = "getpgrp")]
    private static extern int OwnGroup();

    private void SetLiveLine(string line)
    {
        lock (_lock)
        {
            _liveLine = line;
            Draw(EraseLine + line);
        }
    }

    private void Write(Action<string> writeLine, string line)
    {
        string text = string.Concat(line.Select(character => char.IsControl(character) ? ' ' : character));
        lock (_lock)
        {
            Draw(EraseLine);
            Attempt(() => writeLine($"{DateTimeOffset.Now:yyyy-MM-dd HH:mm:ss} {text}"));
            Draw(_liveLine);
        }
    }

    private void Draw(string text)
    {
        if (_terminal.IsWatched)
        {
            Attempt(() => Console.Out.Write(text));
        }
    }

    private static void Attempt(Action write)
    {
        try
        {
            write();
        }
        catch (IOException)
        {
            // A log on a full disk, or a terminal that has gone, must not keep the alarm from sounding.
        }
    }
}
