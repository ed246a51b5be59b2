using QtPatch.CostMeter;
using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>Adds up the time that a metered board spends in each state.</summary>
internal sealed class StateLog
{
    private readonly VirtualBoard _board;
    private readonly Meter _meter;
    private readonly BudgetTrial _trial;
    private readonly StateTimes _start;
    private readonly List<StateTimes> _radioStops = [];
    private long _lookedNs;
    private long _radioOnNs;
    private long _convertingNs;
    private bool _isRadioOn;
    private bool _isConverting;

    public StateLog(VirtualBoard board, Meter meter, BudgetTrial trial)
    {
        _board = board;
        _meter = meter;
        _trial = trial;
        Look();
        _start = Now();
    }

    /// <summary>
    /// A mode that switches the radio off is taken over whole cycles, from one stop to the last, so that the start of
    /// the run does not count. Without two stops this is the whole run.
    /// </summary>
    public StateTimes Steady() => _radioStops.Count >= 2 ? _radioStops[^1].Since(_radioStops[0]) : Now().Since(_start);

    /// <summary>After each turn of the loop. A turn in which a part was on at either end counts as on.</summary>
    public void Look()
    {
        long nowNs = _board.Clock.NowNs;
        bool wasRadioOn = _isRadioOn;
        bool wasConverting = _isConverting;
        _isRadioOn = _board.Radio.IsOn;
        _isConverting = _board.IsConverting;
        _radioOnNs += wasRadioOn || _isRadioOn ? nowNs - _lookedNs : 0;
        _convertingNs += wasConverting || _isConverting ? nowNs - _lookedNs : 0;
        _lookedNs = nowNs;
        if (wasRadioOn && !_isRadioOn)
        {
            _radioStops.Add(Now());
        }
    }

    private StateTimes Now() => new(
        All: _lookedNs / 1e9,
        Working: _trial.NanosecondsOf(_meter.Units) / 1e9,
        Waking: (_board.System.Sleeps * _board.System.WakeTime).TotalSeconds,
        Asleep: _board.System.Slept.TotalSeconds,
        RadioOn: _radioOnNs / 1e9,
        Converting: _convertingNs / 1e9);
}
