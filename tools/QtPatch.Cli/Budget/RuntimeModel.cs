using QtPatch.CostMeter;
using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>
/// The nanoCLR's own work between turns, when the ESP32 adapter would let it happen. It is in no slice of the loop, but
/// it delays the loop all the same.
/// </summary>
internal sealed class RuntimeModel(VirtualBoard board, Meter meter, BudgetTrial trial)
{
    private const long QuantumNs = 20_000_000;
    private const long CollectEveryNs = 2_000_000_000;

    private long _preemptAtNs;
    private long _collectAtNs;
    private long _writesHandled;

    private bool IsLoopEarly =>
        !board.Chip.Wait(timeoutUs: 0)
        && board.Chip.NextConversionNs - board.Clock.NowNs > trial.Settings.SamplePeriodNs / 3;

    public void RunAfterTurn()
    {
        if (IsLoopEarly)
        {
            Spend(Allowances.Yield);
            RunHandlers();
            CollectIfDue();
        }
        else if (board.Clock.NowNs >= _preemptAtNs)
        {
            meter.Charge("Scheduler", Allowances.Yield);
            RunHandlers();
        }
    }

    private void CollectIfDue()
    {
        if (board.Clock.NowNs >= _collectAtNs && IsLoopEarly)
        {
            _collectAtNs = board.Clock.NowNs + CollectEveryNs;
            Spend(Allowances.Collection);
        }
    }

    private void RunHandlers()
    {
        Spend((board.Radio.Writes - _writesHandled) * Allowances.BleWrite);
        _writesHandled = board.Radio.Writes;
        _preemptAtNs = board.Clock.NowNs + QuantumNs;
    }

    private void Spend(long units) => board.Clock.Advance(trial.NanosecondsOf(units));
}
