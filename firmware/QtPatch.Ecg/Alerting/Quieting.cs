namespace QtPatch.Ecg;

/// <summary>Knows when the quiet of one alert is over: by the clock, or because its value has got worse.</summary>
internal sealed class Quieting
{
    public readonly AlertRow Row;

    private long _untilMs;
    private int _value = Measure.Absent;
    private int _quietedValue = Measure.Absent;

    public Quieting(AlertRow row) => Row = row;

    public void Begin(long untilMs)
    {
        _untilMs = untilMs;
        _quietedValue = _value;
    }

    public bool HasRunOut(long nowMs) => nowMs >= _untilMs;

    /// <summary>Takes the alert's latest value. It has got worse if two in a row say so.</summary>
    public bool HasWorsened(int value)
    {
        int previous = _value;
        _value = value;
        if (_quietedValue == Measure.Absent)
        {
            _quietedValue = value;
            return false;
        }

        return Row.IsWorse(value, _quietedValue) && Row.IsWorse(previous, _quietedValue);
    }
}
