using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>
/// Makes a call for each warning and each end of one, until it has succeeded. The store keeps the calls that have been
/// made, so what is in the diary and not among those is still owed, whenever the receiver was killed.
/// </summary>
internal sealed class Caller
{
    /// <summary>
    /// A call has the line to itself for this long. Quick ones keep their order, and none holds up the rest.
    /// </summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromMinutes(2);

    private readonly SqliteStore _store;
    private readonly TimeProvider _time;
    private readonly Func<Warning, Task<bool>> _attempt;
    private readonly Chores _chores;
    private readonly HashSet<string> _knownIds;
    private readonly Queue<string> _unrecordedIds = [];
    private readonly List<Call> _owed = [];
    private Call? _latest;

    /// <param name="attempt">Gives whether the call got through.</param>
    public Caller(SqliteStore store, TimeProvider time, Chores chores, Func<Warning, Task<bool>> attempt)
    {
        (_store, _time, _chores, _attempt) = (store, time, chores, attempt);
        _knownIds = [.. store.ReadCallsMade()];
    }

    /// <summary>A call is under way, or has not yet had its first attempt.</summary>
    public bool IsBusy => _owed.Exists(call => call.IsRunning || call.Attempts == 0);

    /// <summary>No more attempts are begun.</summary>
    public bool IsClosed { get; set; }

    /// <summary>False if it has been given before, in this run or an earlier one that made the call.</summary>
    public bool Add(Warning warning)
    {
        bool isNew = _knownIds.Add(warning.Entry.Id);
        if (isNew)
        {
            _owed.Add(new Call(warning));
        }

        return isNew;
    }

    /// <summary>Begins the next attempt, if one is due. Call it after adding, and once a second.</summary>
    public void Review()
    {
        RecordCallsMade();
        if (IsClosed || (_latest is { IsRunning: true } && _time.GetElapsedTime(_latest.Since) < HeadStart))
        {
            return;
        }

        if (_owed.Where(IsDue).MinBy(call => (call.Attempts > 0, !call.Warning.IsEmergency, call.Since)) is { } next)
        {
            _latest = next;
            _chores.Start(() => AttemptAsync(next));
        }
    }

    private bool IsDue(Call call)
    {
        double waitSeconds =
            Math.Min(FirstRetry.TotalSeconds * Math.Pow(2, call.Attempts - 1), SlowestRetry.TotalSeconds);
        return !call.IsRunning && (call.Attempts == 0 || _time.GetElapsedTime(call.Since).TotalSeconds >= waitSeconds);
    }

    private async Task AttemptAsync(Call call)
    {
        (call.IsRunning, call.Since) = (true, _time.GetTimestamp());
        call.Attempts++;
        try
        {
            if (await _attempt(call.Warning))
            {
                _owed.Remove(call);
                _unrecordedIds.Enqueue(call.Warning.Entry.Id);
            }
        }
        finally
        {
            (call.IsRunning, call.Since) = (false, _time.GetTimestamp());
        }

        Review();
    }

    private void RecordCallsMade()
    {
        try
        {
            while (_unrecordedIds.TryPeek(out string? id))
            {
                _store.NoteCallMade(id);
                _unrecordedIds.Dequeue();
            }
        }
        catch (IOException)
        {
            // The next review tries again. At worst, a call is made once more after a restart.
        }
    }

    private sealed class Call(Warning warning)
    {
        public Warning Warning => warning;

        public int Attempts { get; set; }

        public bool IsRunning { get; set; }

        /// <summary>The timestamp at which its last attempt began or, if that is over, ended.</summary>
        public long Since { get; set; }
    }
}
