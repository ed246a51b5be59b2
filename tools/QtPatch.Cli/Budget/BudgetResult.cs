using QtPatch.CostMeter;

namespace QtPatch.Cli;

/// <param name="Costs">A slice is a turn of the loop, and so a sample.</param>
/// <param name="Heap">Bytes by type, without the backlog.</param>
/// <param name="LostSamples">Overwritten in the ADS1293 because the firmware was late, flash stalls apart.</param>
internal sealed record BudgetResult(
    CostReport Costs,
    Dictionary<string, int> Heap,
    int BacklogBytes,
    long LostSamples,
    long FlashLostSamples,
    long Notifications)
{
    public bool HasMeasured => Costs.Slices > 0;

    public int HeapBytes => Heap.Values.Sum();
}
