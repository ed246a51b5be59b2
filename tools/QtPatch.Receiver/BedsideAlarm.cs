using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>The receiver's three ways to tell of a warning: its log, its speaker and the alert command.</summary>
internal sealed class BedsideAlarm : IAlarm, IAsyncDisposable
{
    private readonly ReceiverSetup _setup;
    private readonly Caller _caller;
    private readonly Speaker _speaker;
    private readonly CancellationTokenSource _closing = new();
    private Func<Warning, Warning> _bringUpToDate = warning => warning;

    public BedsideAlarm(ReceiverSetup setup, SqliteStore store, TimeProvider time)
    {
        _setup = setup;
        _caller = new Caller(store, time, Chores, CallAsync);
        _speaker = new Speaker(setup.Player, setup.View, time, Chores);
    }

    public Chores Chores { get; } = new();

    public bool IsCalling => _caller.IsBusy;

    /// <summary>
    /// Takes up the calls that an earlier run still owed. Without a command they wait for a run that has one.
    /// </summary>
    public void Resume(PatchSession session)
    {
        _bringUpToDate = warning => session.Warnings.Describe(session.History.Diary.Find(warning.Entry.Id)!);
        if (_setup.AlertCommand is null)
        {
            return;
        }

        foreach (DiaryEntry entry in session.History.Diary.Entries.Where(e => e.IsNews()).OrderBy(e => e.Arrival))
        {
            Tell(session.Warnings.Describe(entry));
        }
    }

    public void Raise(Warning warning) => Tell(warning);

    public void End(Warning warning) => Tell(warning);

    public void SetSound(AlarmSound? sound) => _speaker.Keep(sound, _closing.Token);

    public void Withdraw() => _setup.View.Log("The alarm has been acknowledged.");

    /// <summary>Call it once a second.</summary>
    public void Review() => _caller.Review();

    /// <summary>A call that is cut short is still owed at the next start.</summary>
    public async ValueTask DisposeAsync()
    {
        _caller.IsClosed = true;
        _closing.Cancel();
        await Chores.FinishAsync();
        _closing.Dispose();
    }

    private void Tell(Warning warning)
    {
        if (_caller.Add(warning))
        {
            _setup.View.Log($"{CallDetails.TitleOf(warning)}. {CallDetails.MessageOf(warning)}");
            _caller.Review();
        }
    }

    /// <summary>A call may come late, so each attempt says whether its alert still holds.</summary>
    private async Task<bool> CallAsync(Warning warning)
    {
        if (_setup.AlertCommand is not { } command)
        {
            return true;
        }

        var details = new CallDetails(_bringUpToDate(warning));
        string? failure = await command.RunAsync(details.Variables, details.Input, _closing.Token);
        if (failure is not null)
        {
            _setup.View.Complain(
                $"The alert command {failure}, and will be tried again. It is for \"{CallDetails.TitleOf(warning)}\".");
        }

        return failure is null;
    }
}
