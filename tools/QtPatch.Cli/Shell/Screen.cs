using System.Diagnostics;

namespace QtPatch.Cli;

/// <summary>The two streams of a run, and the one progress bar between their lines. Any thread may use it.</summary>
internal sealed class Screen(TextWriter output, TextWriter error)
{
    private const int BarWidth = 20;
    private const int LongestLabel = 40;

    private readonly Lock _lock = new();
    private readonly bool _redrawsProgress = error == Console.Error && !Console.IsErrorRedirected;
    private readonly Stopwatch _sinceProgress = Stopwatch.StartNew();
    private int _progressWidth;

    /// <summary>Results go to a screen, and not to a file or a pipe.</summary>
    public bool IsWatched => output == Console.Out && !Console.IsOutputRedirected;

    public int Status { get; set; } = ExitStatus.Done;

    /// <summary>A log gets a line now and then. A bar waits before it appears, and is then redrawn often.</summary>
    private int QuietMs => (_redrawsProgress, _progressWidth) switch
    {
        (false, _) => 10_000,
        (true, 0) => 500,
        _ => 100,
    };

    /// <summary>A file's name can hold escape codes and line ends, which could forge a line of results.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? '?' : c));

    public void Print(string line) => WithoutProgress(() => output.WriteLine(Printable(line)));

    public void Say(string line) => WithoutProgress(() => Tell(Printable(line) + Environment.NewLine));

    public void WithoutProgress(Action write)
    {
        lock (_lock)
        {
            if (_progressWidth > 0)
            {
                Tell($"\r{new string(' ', _progressWidth)}\r");
                _progressWidth = 0;
            }

            write();
        }
    }

    public void ShowProgress(string label, double fraction)
    {
        lock (_lock)
        {
            if (_sinceProgress.ElapsedMilliseconds < QuietMs)
            {
                return;
            }

            _sinceProgress.Restart();
            int percent = (int)(100 * Math.Clamp(fraction, 0, 1));
            label = Printable(label);
            if (_redrawsProgress)
            {
                string bar = new string('#', percent * BarWidth / 100).PadRight(BarWidth, '.');
                string line = $"[{bar}] {percent,3} % {label[..Math.Min(label.Length, LongestLabel)]}";
                Tell($"\r{line.PadRight(_progressWidth)}");
                _progressWidth = Math.Max(_progressWidth, line.Length);
            }
            else
            {
                Tell($"{label}: {percent} %{Environment.NewLine}");
            }
        }
    }

    private void Tell(string text)
    {
        try
        {
            error.Write(text);
        }
        catch (IOException)
        {
            // There is nowhere left to say so, and the results can still be made.
        }
    }
}
