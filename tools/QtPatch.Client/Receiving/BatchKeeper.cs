using QtPatch.Ecg;

namespace QtPatch.Client;

/// <summary>
/// Collects entries and has the caller store them, one batch at a time. A failed batch is offered again.
/// </summary>
internal sealed class BatchKeeper
{
    /// <summary>Beyond this, beats and windows are left on the patch until the store works again.</summary>
    private const int Capacity = 5000;
    private const int PromptCount = 500;
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(5);

    private readonly Progress _progress;
    private readonly Func<PatchBatch, Task> _store;
    private readonly SerialQueue _queue;
    private readonly ITimer _timer;
    private readonly List<TaskCompletionSource> _flushes = [];
    private List<object?> _entries = [];
    private bool _isStoring;
    private bool _isTimerSet;
    private bool _isUrgent;
    private bool _hasFailed;

    public BatchKeeper(Progress progress, Func<PatchBatch, Task> store, SerialQueue queue)
    {
        _progress = progress;
        _store = store;
        _queue = queue;
        _timer = queue.CreateTimer(Store);
    }

    /// <summary>Gives the position up to which everything is stored.</summary>
    public event Action<byte[]>? Stored;

    public event Action<Exception>? Failed;

    public bool IsFull => _entries.Count >= Capacity;

    public bool HoldsEcg => _entries.Exists(entry => entry is Received<StoredEcg>);

    /// <param name="entry">Null for one that only moves the checkpoint on.</param>
    public void Add(object? entry)
    {
        _entries.Add(entry);
        _isUrgent |= entry is AlertEvent or SymptomEvent or NoticeEvent or Received<StoredEcg>;
        _isUrgent |= _entries.Count == PromptCount;
        Schedule();
    }

    public void Flush(TaskCompletionSource done)
    {
        _flushes.Add(done);
        Store();
    }

    public void Discard() => _entries = [];

    public void Close()
    {
        Discard();
        _timer.Dispose();
    }

    private void Schedule()
    {
        if (_isStoring)
        {
            return;
        }

        if (!_hasFailed && (_isUrgent || _flushes.Count > 0))
        {
            _queue.Post(Store);
        }
        else if (!_isTimerSet && _entries.Count > 0)
        {
            _isTimerSet = _timer.Change(Delay, Timeout.InfiniteTimeSpan);
        }
    }

    private void Store()
    {
        _isTimerSet = false;
        _timer.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        if (_isStoring)
        {
            return;
        }

        if (_entries.Count == 0)
        {
            EndFlushes(done => done.SetResult());
            return;
        }

        List<object?> entries = _entries;
        int count = entries.Count;
        byte[] position = _progress.EncodePosition();
        var batch = new PatchBatch(
            [.. entries.OfType<Received<Beat>>()],
            [.. entries.OfType<Received<QtWindow>>()],
            [.. entries.OfType<AlertEvent>()],
            [.. entries.OfType<SymptomEvent>()],
            [.. entries.OfType<Loss>()],
            _progress.ToCheckpoint())
        {
            Notices = [.. entries.OfType<NoticeEvent>()],
            Ecgs = [.. entries.OfType<Received<StoredEcg>>()],
        };
        (_isStoring, _isUrgent) = (true, false);
        _queue.Start(() => _store(batch), failure =>
        {
            _isStoring = false;
            _hasFailed = failure is not null;
            if (failure is null)
            {
                entries.RemoveRange(0, count);
                Stored?.Invoke(position);
            }
            else
            {
                EndFlushes(done => done.SetException(failure));
                Failed?.Invoke(failure);
            }

            Schedule();
        });
    }

    private void EndFlushes(Action<TaskCompletionSource> end)
    {
        _flushes.ForEach(done => _queue.Post(() => end(done)));
        _flushes.Clear();
    }
}
