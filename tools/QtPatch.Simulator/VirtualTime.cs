namespace QtPatch.Simulator;

/// <summary>The virtual clock as a phone sees it. Timers fire between the firmware's turns.</summary>
public sealed class VirtualTime(VirtualClock clock) : TimeProvider
{
    private const long Never = long.MaxValue;

    private readonly List<Timer> _timers = [];
    private long _earliestNs = Never;

    /// <summary>The time of day when the clock read zero.</summary>
    public DateTimeOffset Start { get; set; } = new(2026, 1, 1, 8, 0, 0, TimeSpan.Zero);

    /// <summary>How much faster than the patch's crystal the time of day runs.</summary>
    public double DriftPpm { get; set; }

    public override long TimestampFrequency => 1_000_000_000;

    public override long GetTimestamp() => clock.NowNs;

    public override DateTimeOffset GetUtcNow() =>
        Start.ToUniversalTime().AddTicks((long)(clock.NowNs * (1 + (DriftPpm / 1e6)) / TimeSpan.NanosecondsPerTick));

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new Timer(this, () => callback(state));
        _timers.Add(timer);
        timer.Change(dueTime, period);
        return timer;
    }

    /// <summary>Fires the timers that are due, the earliest first.</summary>
    public void FireTimers()
    {
        while (_earliestNs <= clock.NowNs)
        {
            Timer? earliest = _timers.MinBy(timer => timer.DueNs);
            _earliestNs = earliest?.DueNs ?? Never;
            if (_earliestNs <= clock.NowNs)
            {
                earliest!.Fire();
            }
        }
    }

    private sealed class Timer(VirtualTime time, Action callback) : ITimer
    {
        private TimeSpan _period;

        public long DueNs { get; private set; } = Never;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            _period = period;
            DueNs =
                dueTime < TimeSpan.Zero ? Never : time.GetTimestamp() + (dueTime.Ticks * TimeSpan.NanosecondsPerTick);
            time._earliestNs = Math.Min(time._earliestNs, DueNs);
            return true;
        }

        public void Fire()
        {
            Change(_period > TimeSpan.Zero ? _period : Timeout.InfiniteTimeSpan, _period);
            callback();
        }

        public void Dispose() => time._timers.Remove(this);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
