namespace QtPatch.Monitoring;

/// <summary>
/// Work that nobody is waiting for. What the link or the store refuses is simply due again later. Any other failure is
/// a bug, and is reported instead of ending a program that somebody's life may depend on.
/// </summary>
internal sealed class Chores
{
    private readonly List<Task> _running = [];

    public event Action<Exception>? Failed;

    public void Start(Func<Task> work)
    {
        _running.RemoveAll(task => task.IsCompleted);
        _running.Add(RunAsync(work));
    }

    public Task FinishAsync() => Task.WhenAll(_running);

    private async Task RunAsync(Func<Task> work)
    {
        try
        {
            await Failures.AttemptAsync(work);
        }
        catch (Exception bug)
        {
            Failed?.Invoke(bug);
        }
    }
}
