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
internal sealed class MeteredBoard
{
    // The turn that uses the flash, the next, which reads the pulse counter, and the one that this makes late.
    private const int TurnsOfAStall = 3;

    private readonly Meter _meter;
    private readonly BudgetTrial _trial;
    private readonly VirtualBoard _board;
    private readonly RuntimeModel _runtime;
    private readonly Action _runPhone;
    private long _turns;
    private long _flashLostSamples;
    private long _stallEndTurn;

    public MeteredBoard(Meter meter, BudgetTrial trial, ISignalSource source, IEcgListener? observer = null)
    {
        _meter = meter;
        _trial = trial;
        var options = new PatchOptions { Settings = new PatchSettings { Ecg = trial.Settings }, Observer = observer };
        _board = new VirtualBoard(source, options);
        _board.Clock.WorkNs = () => trial.NanosecondsOf(meter.Units);
        _runtime = new RuntimeModel(_board, meter, trial);
        _runPhone = _board.Time.FireTimers;
        foreach ((string port, int units) in Allowances.Ports)
        {
            meter.Allow(port, units);
        }
    }

    public static BudgetResult Run(BudgetTrial trial) => Meter.Run(trial, static (meter, trial) =>
    {
        try
        {
            using LeadsSource? recording = trial.Path is null
                ? null
                : new LeadsSource(Recording.Open(trial.Path, trial.ReadOptions).SelectLeads(trial.LeadNames));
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
        while (_board.Patch.State != PatchState.Measuring && _board.Elapsed.TotalSeconds < _trial.Seconds)
        {
            Turn();
        }

        _meter.Reset();
        long overwrittenAtStart = _board.Chip.OverwrittenSamples - _flashLostSamples;
        _meter.Ignore(() => _ = _trial.Phone == PhoneUse.None ? null : UsePhoneAsync());
        while (_board.Elapsed.TotalSeconds < _trial.Seconds)
        {
            Turn();
        }

        ILookup<bool, KeyValuePair<string, int>> heap = HeapCensus.Of(_board.Patch)
            .ToLookup(type => type.Key.StartsWith("Backlog", StringComparison.Ordinal));
        return new BudgetResult(
            _meter.Report(),
            heap[false].ToDictionary(),
            heap[true].Sum(type => type.Value),
            _board.Chip.OverwrittenSamples - overwrittenAtStart - _flashLostSamples,
            _flashLostSamples,
            _board.Radio.Queued);
    }

    private static SyntheticHeart HeartOf(BudgetTrial trial) => new(trial.Settings.LeadCount, seed: 1)
    {
        State = _ => new HeartState { RateBpm = trial.RateBpm },
        Interference = _ => new Interference { NoiseMicrovolts = trial.NoiseMicrovolts },
    };

    /// <summary>Firmware that is far too slow fails the phone, which the count of notifications then shows.</summary>
    private async Task UsePhoneAsync()
    {
        var phone = new VirtualPhone(_board.Radio);
        if (_trial.Phone == PhoneUse.CatchUp)
        {
            phone.Mtu = 256;
            await Task.Delay(TimeSpan.FromSeconds(_trial.Seconds / 2), _board.Time);
        }

        var client = new PatchClient(phone, _ => Task.CompletedTask, time: _board.Time);
        await client.ConnectAsync();
        if (_trial.Phone != PhoneUse.Results)
        {
            await client.StartWaveformAsync();
            await client.ReadAveragedBeatAsync();
        }
    }

    private void Turn()
    {
        (TimeSpan stalled, long overwritten) = (_board.Flash.Stalled, _board.Chip.OverwrittenSamples);
        _board.Patch.Turn();
        _runtime.RunAfterTurn();

        _stallEndTurn = _board.Flash.Stalled != stalled ? _turns + TurnsOfAStall : _stallEndTurn;
        bool isStall = _turns < _stallEndTurn;
        _meter.EndSlice(isStall);
        _flashLostSamples += isStall ? _board.Chip.OverwrittenSamples - overwritten : 0;

        _turns++;
        _meter.Ignore(_runPhone);
    }
}
