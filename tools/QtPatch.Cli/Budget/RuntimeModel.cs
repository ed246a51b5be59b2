using QtPatch.CostMeter;
using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>
/// The nanoCLR's own work, in the turns that the firmware gives it or that it takes. It is in no stretch of the
/// firmware's, but it delays the loop all the same.
/// </summary>
internal sealed class RuntimeModel
{
    private const long QuantumNs = 20_000_000;

    // Five times as often as the ESP32 adapter collects, since the libraries' garbage has only been estimated.
    private const long CollectEveryNs = 2_000_000_000;

    private readonly VirtualBoard _board;
    private readonly Meter _meter;
    private readonly BudgetTrial _trial;
    private readonly Action _runPhone;
    private long _preemptAtNs;
    private long _collectAtNs;
    private long _writesHandled;

    public RuntimeModel(VirtualBoard board, Meter meter, BudgetTrial trial)
    {
        _board = board;
        _meter = meter;
        _trial = trial;
        _runPhone = board.Time.FireTimers;
        board.System.OnYield = Yield;
    }

    public void PreemptIfDue()
    {
        if (_board.Clock.NowNs >= _preemptAtNs)
        {
            _board.Clock.Advance(_trial.NanosecondsOf(Allowances.Yield));
            RunHandlers();
        }
    }

    private void Yield()
    {
        bool wasIdle = !RunHandlers();
        if (wasIdle && _board.Clock.NowNs >= _collectAtNs)
        {
            _collectAtNs = _board.Clock.NowNs + CollectEveryNs;
            long pauseNs = _trial.PauseMs is { } ms ? (long)(ms * 1e6) : _trial.NanosecondsOf(Allowances.Collection);
            _board.Clock.Advance(pauseNs);
            _preemptAtNs = _board.Clock.NowNs + QuantumNs;
        }
    }

    /// <summary>Returns whether the phone had written.</summary>
    private bool RunHandlers()
    {
        _meter.Ignore(_runPhone);
        long writes = _board.Radio.Writes - _writesHandled;
        _writesHandled += writes;
        _board.Clock.Advance(_trial.NanosecondsOf(writes * Allowances.BleWrite));
        _preemptAtNs = _board.Clock.NowNs + QuantumNs;
        return writes > 0;
    }
}
