using QtPatch.Firmware;
using QtPatch.Hal;
using QtPatch.Hal.Ads1293;

namespace QtPatch.Simulator;

/// <summary>
/// The real firmware and driver on simulated parts. Nothing happens, on the patch or on a phone, except within
/// <see cref="Turn"/>; so a run can be repeated exactly, and must stay on one thread.
/// </summary>
public sealed class VirtualBoard
{
    private readonly PatchOptions _options;

    /// <param name="seed">Gives the passkey, the recordings' ids and the radio's faults.</param>
    public VirtualBoard(ISignalSource source, PatchOptions? options = null, int seed = 1)
    {
        _options = options ?? new PatchOptions();
        Time = new VirtualTime(Clock);
        Chip = new Ads1293Model(Clock, source);
        Radio = new VirtualRadio(Time, seed);
        Flash = new VirtualFlash(Clock);
        System = new VirtualSystem(Clock, seed);
        Patch = Boot();
    }

    public VirtualClock Clock { get; } = new();

    /// <summary>The same time for a phone: give it to the client.</summary>
    public VirtualTime Time { get; }

    public Ads1293Model Chip { get; }

    public VirtualRadio Radio { get; }

    public VirtualFlash Flash { get; }

    public VirtualBattery Battery { get; } = new();

    public VirtualSystem System { get; }

    /// <summary>A restart replaces it.</summary>
    public PatchApplication Patch { get; private set; }

    public TimeSpan Elapsed => TimeSpan.FromTicks(Clock.NowNs / TimeSpan.NanosecondsPerTick);

    /// <summary>One turn of the firmware's loop, then whatever has fallen due on the radio and the phones.</summary>
    public void Turn()
    {
        Patch.Turn();
        Time.FireTimers();
    }

    public void RunFor(TimeSpan duration)
    {
        long endNs = Clock.NowNs + (duration.Ticks * TimeSpan.NanosecondsPerTick);
        while (Clock.NowNs < endNs)
        {
            Turn();
        }
    }

    /// <summary>False if the condition does not hold within the limit.</summary>
    public bool RunUntil(Func<bool> condition, TimeSpan limit)
    {
        TimeSpan end = Elapsed + limit;
        while (!condition() && Elapsed < end)
        {
            Turn();
        }

        return condition();
    }

    /// <summary>Runs until a client's task has ended, and throws what it threw.</summary>
    public void Complete(Task task)
    {
        if (!RunUntil(() => task.IsCompleted, TimeSpan.FromHours(1)))
        {
            throw new TimeoutException("The task has not ended after an hour of simulated time.");
        }

        task.GetAwaiter().GetResult();
    }

    public T Complete<T>(Task<T> task)
    {
        Complete((Task)task);
        return task.Result;
    }

    /// <summary>Starts the firmware anew. The flash is kept; so are the chip's registers, unless power went.</summary>
    public void Restart(ResetCause cause = ResetCause.PowerOn)
    {
        Radio.Reset();
        if (cause is ResetCause.PowerOn or ResetCause.Brownout)
        {
            Chip.PowerCycle();
        }

        System.ResetCause = cause;
        Patch = Boot();
    }

    private PatchApplication Boot() => new(
        new Ports(new Ads1293FrontEnd(Chip.Open(), Chip, Clock), Clock, Radio, Flash, Battery, System), _options);
}
