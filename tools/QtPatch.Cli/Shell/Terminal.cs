using System.Diagnostics;
using QtPatch.Results;
using Spectre.Console;

namespace QtPatch.Cli;

/// <summary>Results go to standard output; messages and progress to standard error. Any thread may use it.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, CancellationToken interruption)
{
    private const int BarWidth = 20;

    private readonly Lock _lock = new();
    private readonly bool _redrawsProgress = error == Console.Error && !Console.IsErrorRedirected;
    private readonly Stopwatch _sinceProgress = Stopwatch.StartNew();
    private int _progressWidth;

    /// <summary>Set by Ctrl+C.</summary>
    public CancellationToken Interruption => interruption;

    /// <summary>Results go to a screen, and not to a file or a pipe.</summary>
    public bool IsWatched => output == Console.Out && !Console.IsOutputRedirected;

    /// <summary>The exit status so far.</summary>
    public int Status { get; private set; } = ExitStatus.Done;

    /// <summary>A log gets a line now and then. A bar waits before it appears, and is then redrawn often.</summary>
    private int QuietMs => (_redrawsProgress, _progressWidth) switch
    {
        (false, _) => 10_000,
        (true, 0) => 500,
        _ => 100,
    };

    public void Print(string line) => WriteLine(output, line);

    /// <summary>Prints on one line, with keys in snake case and null for NaN.</summary>
    public void PrintJson<T>(T result) => Print(Json.Line(result));

    /// <summary>Prints Spectre.Console markup, in colour where there is a terminal to show it.</summary>
    public void PrintMarkup(string markup)
    {
        if (!IsWatched)
        {
            Print(markup.RemoveMarkup());
            return;
        }

        lock (_lock)
        {
            EraseProgress();
            AnsiConsole.MarkupLine(markup);
        }
    }

    public void Say(string message) => WriteLine(error, message);

    /// <summary>A failure in the work costs one line and a failing exit status, and the command goes on.</summary>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception e) when (!interruption.IsCancellationRequested)
        {
            Say(FailureText.Of(e));
            Status = (e as CommandException)?.Status ?? ExitStatus.Failed;
        }
    }

    /// <summary>Call it often. It shows only once the work has proved long, and it throws after Ctrl+C.</summary>
    public void Progress(string label, double fraction)
    {
        interruption.ThrowIfCancellationRequested();
        lock (_lock)
        {
            if (_sinceProgress.ElapsedMilliseconds < QuietMs)
            {
                return;
            }

            _sinceProgress.Restart();
            int percent = (int)(100 * Math.Clamp(fraction, 0, 1));
            if (_redrawsProgress)
            {
                string bar = new string('#', percent * BarWidth / 100).PadRight(BarWidth, '.');
                string line = $"[{bar}] {percent,3} % {label[..Math.Min(label.Length, 40)]}".PadRight(_progressWidth);
                error.Write($"\r{line}");
                _progressWidth = line.Length;
            }
            else
            {
                error.WriteLine($"{label}: {percent} %");
            }
        }
    }

    public void EraseProgress()
    {
        lock (_lock)
        {
            if (_progressWidth > 0)
            {
                error.Write($"\r{new string(' ', _progressWidth)}\r");
                _progressWidth = 0;
            }
        }
    }

    private void WriteLine(TextWriter writer, string line)
    {
        lock (_lock)
        {
            EraseProgress();
            writer.WriteLine(line);
        }
    }
}
