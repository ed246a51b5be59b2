using System.Runtime.ExceptionServices;

namespace QtPatch.Client;

/// <summary>
/// Runs actions one at a time and in order, on the thread of whoever posts while it is idle. All of the client's state
/// is touched from here alone, so it needs no thread of its own and holds no lock while a caller's code runs.
/// </summary>
internal sealed class SerialQueue(TimeProvider time)
{
    private readonly Queue<Action> _actions = new();
    private bool _isRunning;

    public TimeProvider Time => time;

    /// <summary>A timer that is not yet started, and that posts the action.</summary>
    public ITimer CreateTimer(Action action) =>
        time.CreateTimer(_ => Post(action), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

    /// <summary>An action that throws does not hold up the others; its exception is thrown after them.</summary>
    public void Post(Action action)
    {
        lock (_actions)
        {
            _actions.Enqueue(action);
            if (_isRunning)
            {
                return;
            }

            _isRunning = true;
        }

        ExceptionDispatchInfo? failure = null;
        while (TakeNext() is { } next)
        {
            try
            {
                next();
            }
            catch (Exception exception)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
            }
        }

        failure?.Throw();
    }

    /// <summary>Starts an operation, and posts its outcome: the exception, or null.</summary>
    public void Start(Func<Task> operation, Action<Exception?> finished) => _ = RunAsync(operation, finished);

    private async Task RunAsync(Func<Task> operation, Action<Exception?> finished)
    {
        Exception? failure = null;
        try
        {
            await operation();
        }
        catch (Exception exception)
        {
            failure = exception;
        }

        Post(() => finished(failure));
    }

    private Action? TakeNext()
    {
        lock (_actions)
        {
            _isRunning = _actions.TryDequeue(out Action? next);
            return next;
        }
    }
}
