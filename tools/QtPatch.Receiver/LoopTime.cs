namespace QtPatch.Receiver;

/// <summary>The system's clock, with timers that fire on one thread's loop instead of the thread pool.</summary>
internal sealed class LoopTime(SynchronizationContext loop) : TimeProvider
{
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new LoopTimer(loop, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    /// <summary>A firing that is still waiting for the loop is dropped if the timer is changed or disposed.</summary>
    private sealed class LoopTimer : ITimer
    {
        private readonly Timer _timer;
        private volatile int _changes;

        public LoopTimer(SynchronizationContext loop, Action callback) => _timer = new Timer(_ =>
        {
            int changes = _changes;
            loop.Post(_ => FireUnlessChanged(changes, callback), null);
        });

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            _changes++;
            return _timer.Change(dueTime, period);
        }

        public void Dispose()
        {
            _timer.Dispose();
            _changes++;
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }

        private void FireUnlessChanged(int changes, Action callback)
        {
            if (changes == _changes)
            {
                callback();
            }
        }
    }
}
