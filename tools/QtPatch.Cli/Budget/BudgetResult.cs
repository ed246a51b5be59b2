using QtPatch.CostMeter;

namespace QtPatch.Cli;

/// <param name="Costs">Its count of slices is that of the samples. Its worst is the longest between two paces.</param>
/// <param name="Heap">Bytes by type, without the backlog.</param>
/// <param name="LostSamples">Lost because the firmware was late, known stalls apart.</param>
internal sealed record BudgetResult(
    CostReport Costs,
    Dictionary<string, int> Heap,
    int BacklogBytes,
    long LostSamples,
    long FlashLostSamples,
    long Notifications,
    IReadOnlyList<int?> WindowQtsMs,
    bool WasOverloaded,
    bool HasLoweredRate,
    StateTimes Times)
{
    /// <summary>Lost to starts of the radio and checks of its advertising, when no phone is connected.</summary>
    public long AdvertisingLostSamples { get; init; }

    public int Disconnects { get; init; }

    public bool HasMeasured => Costs.Slices > 0;

    public double? MeasuredWindowsPercent =>
        WindowQtsMs.Count == 0 ? null : 100.0 * WindowQtsMs.Count(qtMs => qtMs is not null) / WindowQtsMs.Count;

    public int HeapBytes => Heap.Values.Sum();
}
