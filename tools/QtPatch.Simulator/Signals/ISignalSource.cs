namespace QtPatch.Simulator;

/// <summary>The voltages at the electrodes of a virtual patch.</summary>
public interface ISignalSource
{
    int LeadCount { get; }

    /// <summary>
    /// Stores each lead's voltage at that time, or NaN for a lead without contact. Times never go back. The signal
    /// should hold next to nothing above half the rate at which it is being sampled.
    /// </summary>
    void Sample(long timeNs, int periodNs, double[] microvolts);
}
