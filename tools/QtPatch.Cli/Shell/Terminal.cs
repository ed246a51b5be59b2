using QtPatch.Results;
using Spectre.Console;

namespace QtPatch.Cli;

/// <summary>
/// Results go to standard output; messages and progress to standard error. Each call writes one line, in which control
/// characters are replaced. Any thread may use it.
/// </summary>
internal sealed class Terminal
{
    private readonly Screen _screen;
    private readonly Action<string, double> _showProgress;
    private readonly Lock _lock = new();
    private List<Action>? _held;

    public Terminal(TextWriter output, TextWriter error, CancellationToken interruption)
    {
        (_screen, Interruption) = (new Screen(output, error), interruption);
        _showProgress = _screen.ShowProgress;
    }

    private Terminal(Terminal whole, Action<string, double> showProgress) =>
        (_screen, Interruption, _showProgress, _held) = (whole._screen, whole.Interruption, showProgress, []);

    /// <summary>Set by Ctrl+C.</summary>
    public CancellationToken Interruption { get; }

    /// <summary>Results go to a screen, and not to a file or a pipe.</summary>
    public bool IsWatched => _screen.IsWatched;

    /// <summary>The exit status so far.</summary>
    public int Status => _screen.Status;

    public void Print(string line) => Write(() => _screen.Print(line));

    /// <summary>Prints on one line, with keys in snake case and null for NaN.</summary>
    public void PrintJson<T>(T result) => Print(Json.Line(result));

    /// <summary>Prints Spectre.Console markup, in colour where there is a terminal to show it.</summary>
    public void PrintMarkup(string markup)
    {
        string line = Screen.Printable(markup);
        if (IsWatched)
        {
            Write(() => _screen.WithoutProgress(() => AnsiConsole.MarkupLine(line)));
        }
        else
        {
            Print(line.RemoveMarkup());
        }
    }

    public void Say(string message) => Write(() => _screen.Say(message));

    /// <summary>A failure in the work costs one line and a failing exit status, and the command goes on.</summary>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception e) when (!Interruption.IsCancellationRequested)
        {
            Fail(e);
        }
    }

    public void Fail(Exception failure)
    {
        // Only a stack trace has more than one line.
        Array.ForEach(FailureText.Of(failure).Split(Environment.NewLine), Say);
        Write(() => _screen.Status = (failure as CommandException)?.Status ?? ExitStatus.Failed);
    }

    /// <summary>Call it often. It shows only once the work has proved long, and it throws after Ctrl+C.</summary>
    public void Progress(string label, double fraction)
    {
        Interruption.ThrowIfCancellationRequested();
        _showProgress(label, fraction);
    }

    public void EraseProgress() => _screen.WithoutProgress(() => { });

    /// <summary>A terminal for one of several jobs. Its lines wait until it is released.</summary>
    public Terminal Held(Action<string, double> showProgress) => new(this, showProgress);

    public void Release()
    {
        lock (_lock)
        {
            List<Action> held = _held ?? [];
            _held = null;
            held.ForEach(write => write());
        }
    }

    private void Write(Action write)
    {
        lock (_lock)
        {
            if (_held is null)
            {
                write();
            }
            else
            {
                _held.Add(write);
            }
        }
    }
}
