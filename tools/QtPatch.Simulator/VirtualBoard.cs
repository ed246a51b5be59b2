using QtPatch.Client;
using QtPatch.Firmware;
using QtPatch.Hal;
using QtPatch.Hal.Ads1293;
using QtPatch.Hal.Max30003;

namespace QtPatch.Simulator;

/// <summary>
/// The real firmware and driver on simulated parts. Nothing happens, on the patch or on a phone, except within
/// <see cref="Turn"/>; so a run can be repeated exactly, and must stay on one thread.
/// </summary>
public sealed class VirtualBoard
{
    private const long HungTurnNs = 5_000_000;

    private readonly PatchOptions _options;
    private readonly Ads1293Model? _ads1293;
    private readonly VirtualWatchdog _watchdog;
    private bool _isHung;

    /// <param name="seed">Gives the key, the passkey, the recordings' ids and the radio's faults.</param>
    public VirtualBoard(ISignalSource source, PatchOptions? options = null, int seed = 1)
        : this(VirtualFrontEnd.Ads1293, source, options ?? new PatchOptions(), seed)
    {
    }

    private VirtualBoard(VirtualFrontEnd frontEnd, ISignalSource source, PatchOptions options, int seed)
    {
        _options = options;
        Time = new VirtualTime(Clock);
        if (frontEnd == VirtualFrontEnd.Ads1293)
        {
            _ads1293 = new Ads1293Model(Clock, source);
        }
        else
        {
            Max30003 = new Max30003Model(Clock, source, microfarads: frontEnd == VirtualFrontEnd.Max30003 ? 10 : 1);
        }

        Radio = new VirtualRadio(Time, seed);
        Radio.NotificationsAtOnce = frontEnd == VirtualFrontEnd.Ads1293 ? 1 : 2;
        Flash = new VirtualFlash(Clock);
        System = new VirtualSystem(Clock, seed);
        Crypto = new VirtualCrypto(Radio, seed);
        Battery = new VirtualBattery { Clock = Clock };
        Buzzer = new VirtualBuzzer(Clock);
        Button = new VirtualButton(Clock, isAsleep: () => !Radio.IsOn && System.HasJustSlept);
        _watchdog = new VirtualWatchdog(Clock);
        Patch = Boot();
        Radio.Restarts = 0;
    }

    public VirtualClock Clock { get; } = new();

    /// <summary>The same time for a phone: give it to the client.</summary>
    public VirtualTime Time { get; }

    /// <exception cref="InvalidOperationException">The board has a MAX30003.</exception>
    public Ads1293Model Chip => _ads1293 ?? throw new InvalidOperationException("This board has no ADS1293.");

    public VirtualRadio Radio { get; }

    public VirtualFlash Flash { get; }

    public VirtualBattery Battery { get; }

    public VirtualBuzzer Buzzer { get; }

    public VirtualButton Button { get; }

    public VirtualSystem System { get; }

    /// <summary>The key for the patch's label: the one that it showed on its console when it last started.</summary>
    public PatchKey Key => PatchKey.FindIn(System.Console) ?? throw new InvalidOperationException("It has no key.");

    /// <summary>A restart replaces it.</summary>
    public PatchApplication Patch { get; private set; }

    public TimeSpan Elapsed => TimeSpan.FromTicks(Clock.NowNs / TimeSpan.NanosecondsPerTick);

    internal ICrypto? Crypto { get; set; }

    internal Max30003Model? Max30003 { get; }

    /// <summary>By the chip's own count: the samples that it converted and that nobody could read.</summary>
    internal long UnreadSamples => Max30003?.OverflowedSamples ?? Chip.OverwrittenSamples;

    internal bool IsConverting => Max30003?.IsConverting ?? Chip.NextConversionNs != long.MaxValue;

    /// <summary>A board with the given chip. For a MAX30003, the options must ask for one lead.</summary>
    public static VirtualBoard With(
        VirtualFrontEnd frontEnd, ISignalSource source, PatchOptions options, int seed = 1) =>
        new(frontEnd, source, options, seed);

    /// <summary>One turn of the firmware's loop, then whatever has fallen due on the radio and the phones.</summary>
    public void Turn()
    {
        if (_isHung)
        {
            Clock.Advance(HungTurnNs);
        }
        else
        {
            Patch.Turn();
        }

        if (_watchdog.HasExpired)
        {
            Restart(ResetCause.Watchdog);
        }

        Time.FireTimers();
    }

    /// <summary>The firmware's loop gets no more turns, until the watchdog or the caller restarts it.</summary>
    public void Hang() => _isHung = true;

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
        _isHung = false;
        _watchdog.Feed();
        Buzzer.Set(false);
        Radio.Reset();
        if (cause is ResetCause.PowerOn or ResetCause.Brownout)
        {
            _ads1293?.PowerCycle();
            Max30003?.PowerCycle();
        }

        System.ResetCause = cause;
        Patch = Boot();
    }

    private IFrontEnd NewDriver() =>
        Max30003 is null ? new Ads1293FrontEnd(Chip.Open(), Chip, Clock) : new Max30003FrontEnd(Max30003, Clock);

    private PatchApplication Boot()
    {
        var ports = new Ports(NewDriver(), Clock, Radio, Flash, Battery, System);
        ports.Crypto = Crypto;
        (ports.Buzzer, ports.Button, ports.Watchdog) = (Buzzer, Button, _watchdog);
        return new PatchApplication(ports, _options);
    }
}
