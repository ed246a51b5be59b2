using QtPatch.Analysis;
using QtPatch.Client;
using QtPatch.CostMeter;
using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Protocol;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>A virtual board whose clock follows the meter, so that late firmware loses samples.</summary>
internal sealed class MeteredBoard : IEcgListener
{
    // The stall itself, the read of the pulse counter after it, and the read that this makes late. A FIFO's loss shows
    // only once it has been read to its overflow and cleared.
    private const int PeriodsToRecover = 3;
    private const int FifoPeriodsToRecover = 6;

    // A usual phone's. The other modes take 23, which costs the firmware most.
    private const int SaverMtu = 185;

    private static readonly TimeSpan IntervalCycle = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan IntervalVisit = TimeSpan.FromMinutes(1);

    private readonly Meter _meter;
    private readonly BudgetTrial _trial;
    private readonly VirtualBoard _board;
    private readonly RuntimeModel _runtime;
    private readonly IEcgListener? _observer;
    private readonly List<int?> _windowQtsMs = [];
    private TimeSpan _stalled;
    private long _recoveredAtNs;
    private long _overwritten;
    private long _lostSamples;
    private long _flashLostSamples;
    private long _advertisingLostSamples;
    private int _radioStalls;
    private int _disconnects;
    private bool _wasLastStallFlash = true;
    private bool _isRecovering = true;
    private bool _wasOverloaded;
    private bool _hasLoweredRate;

    public MeteredBoard(Meter meter, BudgetTrial trial, ISignalSource source, IEcgListener? observer = null)
    {
        _meter = meter;
        _trial = trial;
        _observer = observer;
        var options = new PatchOptions { Settings = { Ecg = trial.Settings, Mode = trial.Mode }, Observer = this };
        _board = VirtualBoard.With(trial.FrontEnd, source, options);
        _board.Clock.WorkNs = () => trial.NanosecondsOf(meter.Units);
        _board.Flash.WriteStall = TimeSpan.FromMilliseconds(trial.FlashWriteMs);
        _board.System.WakeTime = TimeSpan.FromMilliseconds(trial.WakeMs);
        _board.Radio.Started += () => _board.Clock.Advance((long)(trial.RadioStartMs * 1e6));
        _runtime = new RuntimeModel(_board, meter, trial);
        meter.SliceAtPacer(OnStretchEnd);
        Allowances.ApplyTo(meter);
    }

    public VirtualBoard Board => _board;

    private int RadioStalls => _board.Radio.AdvertisingChecks + _board.Radio.Restarts;

    public static BudgetResult Run(BudgetTrial trial) => Meter.Run(trial, static (meter, trial) =>
    {
        try
        {
            using RepeatedLeads? recording = trial.Path is null
                ? null
                : new RepeatedLeads(Recording.Open(trial.Path, trial.ReadOptions).SelectLeads(trial.LeadNames));
            return new MeteredBoard(meter, trial, (ISignalSource?)recording ?? HeartOf(trial)).Play();
        }
        catch (RecordException e)
        {
            // The caller has its own copy of that type, and would not recognise this one.
            throw new IOException(e.Message, e);
        }
    });

    /// <summary>Counts from the first sample that is measured, when the phone starts to connect.</summary>
    public BudgetResult Play()
    {
        while (!IsMeasuring() && _board.Elapsed.TotalSeconds < _trial.Seconds)
        {
            _board.Patch.Turn();
        }

        _meter.Reset();
        (_lostSamples, _flashLostSamples) = (0, 0);
        long countedBefore = CountedLosses();
        long startNs = _board.Clock.NowNs;
        _meter.Ignore(() => _ = _trial.Phone == PhoneUse.None ? null : UsePhoneAsync());
        var states = new StateLog(_board, _meter, _trial);
        while (_board.Elapsed.TotalSeconds < _trial.Seconds)
        {
            _board.Patch.Turn();
            states.Look();
        }

        // Only the firmware knows of samples that were read in time, and then waited in the ring for too long.
        long countedOutsideStalls = CountedLosses() - countedBefore - _flashLostSamples - _advertisingLostSamples;
        ILookup<bool, KeyValuePair<string, int>> heap = HeapCensus.Of(_board.Patch)
            .ToLookup(type => type.Key is "Backlog" or "BacklogQueue" or "EcgLoop" or "EcgSlot");
        return new BudgetResult(
            _meter.Report() with { Slices = (_board.Clock.NowNs - startNs) / _trial.Settings.SamplePeriodNs },
            heap[false].ToDictionary(),
            heap[true].Sum(type => type.Value),
            Math.Max(_lostSamples, countedOutsideStalls),
            _flashLostSamples,
            _board.Radio.Queued,
            _windowQtsMs,
            _wasOverloaded,
            _hasLoweredRate,
            states.Steady())
        {
            AdvertisingLostSamples = _advertisingLostSamples,
            Disconnects = _disconnects,
        };
    }

    void IEcgListener.OnBeat(Beat beat) => _observer?.OnBeat(beat);

    void IEcgListener.OnWindow(QtWindow window)
    {
        _meter.Ignore(() => _windowQtsMs.Add(window.Status == QtStatus.Measured ? window.QtMs : null));
        _observer?.OnWindow(window);
    }

    void IEcgListener.OnAlert(AlertChange change) => _observer?.OnAlert(change);

    private static SyntheticHeart HeartOf(BudgetTrial trial) => new(trial.Settings.LeadCount, seed: 1)
    {
        State = _ => new HeartState { RateBpm = trial.RateBpm },
        Interference = _ => new Interference { NoiseMicrovolts = trial.NoiseMicrovolts },
    };

    /// <summary>Firmware that is far too slow fails the phone, which the count of notifications then shows.</summary>
    private async Task UsePhoneAsync()
    {
        var phone = new VirtualPhone(_board.Radio);
        phone.Mtu = _trial.Mode == PatchMode.Saver ? SaverMtu : phone.Mtu;
        if (_trial.Phone == PhoneUse.CatchUp)
        {
            phone.Mtu = 256;
            await Task.Delay(TimeSpan.FromSeconds(_trial.Seconds / 2), _board.Time);
        }

        PatchClient client = _trial.Link == LinkKind.Keyed
            ? PatchClient.WithKey(phone, _board.Key, _ => Task.CompletedTask, time: _board.Time)
            : new PatchClient(phone, _ => Task.CompletedTask, time: _board.Time);
        client.StatusReceived += status => _wasOverloaded |= status.IsOverloaded;
        client.StatusReceived += status => _hasLoweredRate |= status.HasLoweredRate;
        client.ConnectionChanged += isConnected => _disconnects += isConnected ? 0 : 1;
        await client.ConnectAsync();
        if (_trial.Phone != PhoneUse.Results)
        {
            await client.StartWaveformAsync();
            await client.ReadAveragedBeatAsync();
        }

        if (_trial.Mode == PatchMode.Saver)
        {
            await client.StayConnectedAsync();
        }

        // A phone that stayed would keep the patch awake.
        while (_trial.Mode == PatchMode.Interval)
        {
            await Task.Delay(IntervalVisit, _board.Time);
            await client.DisconnectAsync();
            await Task.Delay(IntervalCycle - IntervalVisit, _board.Time);
            await client.ConnectAsync();
        }
    }

    private bool IsMeasuring()
    {
        bool isMeasuring = false;
        _meter.Ignore(() => isMeasuring = _board.Patch.State == PatchState.Measuring);
        return isMeasuring;
    }

    private int CountedLosses()
    {
        int lost = 0;
        _meter.Ignore(() => lost = _board.Patch.LostSamples);
        return lost;
    }

    /// <summary>Books the samples lost since the last stretch, and returns whether this one was a stall.</summary>
    private bool OnStretchEnd()
    {
        long lost = _board.UnreadSamples - _overwritten;
        _overwritten += lost;

        // A front end that is starting has no samples to lose.
        lost = lost > 0 && IsMeasuring() ? lost : 0;
        _flashLostSamples += _isRecovering && _wasLastStallFlash ? lost : 0;
        _advertisingLostSamples += _isRecovering && !_wasLastStallFlash ? lost : 0;
        _lostSamples += _isRecovering ? 0 : lost;

        bool isFlash = _board.Flash.Stalled != _stalled;
        bool isStall = isFlash || RadioStalls != _radioStalls;
        _wasLastStallFlash = isStall ? isFlash : _wasLastStallFlash;
        _radioStalls = RadioStalls;
        _stalled = _board.Flash.Stalled;
        long nowNs = _board.Clock.NowNs;
        int periods = _trial.FrontEnd == VirtualFrontEnd.Ads1293 ? PeriodsToRecover : FifoPeriodsToRecover;
        _recoveredAtNs = isStall ? nowNs + (periods * _trial.Settings.SamplePeriodNs) : _recoveredAtNs;
        _isRecovering = nowNs < _recoveredAtNs;
        _runtime.PreemptIfDue();
        return isStall;
    }
}
