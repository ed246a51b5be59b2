namespace QtPatch.Cli;

/// <summary>The seconds that a board has spent in each state.</summary>
/// <param name="Working">Running the firmware and the platform's calls, by the meter.</param>
/// <param name="Waking">Entering and leaving light sleep.</param>
/// <param name="Converting">With the front end on.</param>
internal sealed record StateTimes(
    double All, double Working, double Waking, double Asleep, double RadioOn, double Converting)
{
    /// <summary>For the next sample, the flash, a collection or the radio's start.</summary>
    public double Waiting => All - Working - Waking - Asleep;

    public StateTimes Since(StateTimes start) => new(
        All - start.All,
        Working - start.Working,
        Waking - start.Waking,
        Asleep - start.Asleep,
        RadioOn - start.RadioOn,
        Converting - start.Converting);
}
