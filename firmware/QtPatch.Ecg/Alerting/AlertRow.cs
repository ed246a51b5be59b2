namespace QtPatch.Ecg;

/// <summary>One row of the <see cref="AlertTable"/>.</summary>
internal sealed class AlertRow
{
    /// <summary>A value that only wavers about <see cref="WorseFrom"/> has not got worse.</summary>
    private const int WaverMargin = 10;

    public readonly Alerts Alert;
    public readonly Urgency Urgency;
    public readonly int QuietSeconds;
    public readonly Awake Awake;

    /// <summary>A change of the alert's value, up or down as the sign says, that ends its quiet; or 0.</summary>
    public int WorseBy;

    /// <summary>A value whose crossing ends its quiet; or 0.</summary>
    public int WorseFrom;

    public AlertRow(Alerts alert, Urgency urgency, int quietSeconds, Awake awake)
    {
        Alert = alert;
        Urgency = urgency;
        QuietSeconds = quietSeconds;
        Awake = awake;
    }

    public bool IsWorse(int value, int quietedValue)
    {
        int change = value - quietedValue;
        bool hasMoved = (WorseBy > 0 && change >= WorseBy) || (WorseBy < 0 && change <= WorseBy);
        bool hasCrossed = WorseFrom != 0 && value >= WorseFrom && quietedValue <= WorseFrom - WaverMargin;
        return hasMoved || hasCrossed;
    }
}
