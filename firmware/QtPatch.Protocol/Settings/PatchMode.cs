namespace QtPatch.Protocol;

public enum PatchMode
{
    Continuous = 0,

    /// <summary>
    /// Measures for two minutes in every fifteen and sleeps between, unless a phone is connected or an alert is
    /// building or active.
    /// </summary>
    Interval = 1,

    /// <summary>Measures all the time, with the radio off between visits. It needs a front end with a FIFO.</summary>
    Saver = 2,
}
