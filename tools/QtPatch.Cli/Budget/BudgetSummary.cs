using System.Text.Json.Serialization;
using QtPatch.CostMeter;
using static System.FormattableString;

namespace QtPatch.Cli;

/// <summary>What <c>budget</c> prints. The names of the properties are the keys of its JSON.</summary>
internal sealed class BudgetSummary(BudgetTrial trial, BudgetResult result, double? slowestUnitUs)
{
    private const int Listed = 12;

    private readonly Energy _energy = new(trial, result.Times);

    public long Samples => result.Costs.Slices;

    public double MeanUnitsPerSample => Math.Round(result.Costs.OwnUnitsPerSlice, 1);

    public double WorstSliceUnits => Math.Round(result.Costs.WorstSliceUnits, 1);

    public int HeapBytes => result.HeapBytes;

    public int BacklogBytes => result.BacklogBytes;

    /// <summary>Not rounded, so that one allocation in an hour still shows.</summary>
    public double AllocatedBytesPerSample => (double)result.Costs.AllocatedBytes / Samples;

    public double UnitUs => trial.UnitUs;

    public long LostSamples => result.LostSamples;

    public long FlashLostSamples => result.FlashLostSamples;

    public long AdvertisingLostSamples => result.AdvertisingLostSamples;

    public double? MeasuredWindowsPercent => result.MeasuredWindowsPercent is { } share ? Math.Round(share, 1) : null;

    /// <summary>The firmware found the rate too much for it, and fell back to 200 Hz.</summary>
    public bool LoweredRate => result.HasLoweredRate;

    public double? SlowestLosslessUnitUs => slowestUnitUs;

    public long Notifications => result.Notifications;

    public double MeanCurrentMa => Math.Round(_energy.MeanMilliamps, 2);

    [JsonPropertyName("days_on_500_mah")]
    public double DaysOn500Mah => Math.Round(_energy.Days, 2);

    public IEnumerable<Draw> Charge => _energy.Draws().Select(draw => new Draw(draw.Name, draw.Milliamps));

    public IEnumerable<Share> Stages => result.Costs.Stages().Select(stage => new Share(stage.Key, stage.Value));

    public IEnumerable<Share> Methods =>
        result.Costs.Methods.Take(2 * Listed).Select(cost => new Share(cost.Method, result.Costs.PerSlice(cost)));

    public IEnumerable<Share> WorstSlice => result.Costs.WorstSlice.Select(cost => new Share(cost.Method, cost.Units));

    public IEnumerable<Size> Heap => result.Heap.Take(Listed).Select(type => new Size(type.Key, type.Value));

    public IEnumerable<Size> Allocations =>
        from cost in result.Costs.Methods
        where cost.AllocatedBytes > 0
        select new Size(cost.Method, cost.AllocatedBytes);

    public IEnumerable<string> Lines() =>
    [
        Invariant($"Own cost     {MeanUnitsPerSample:F0} units a sample, over {Samples} samples"),
        Invariant($"Sent         {Notifications} notifications"),
        Invariant($"Worst slice  {WorstSliceUnits:F0} units between two paces, with the platform's allowances"),
        Invariant($"Heap         {HeapBytes} bytes, and {BacklogBytes} for the backlog"),
        Invariant($"Allocated    {result.Costs.AllocatedBytes} bytes while running"),
        Invariant($"Lost         {LostSamples} samples at {UnitUs} µs a unit, and {FlashLostSamples} to flash stalls"),
        Invariant($"             and {AdvertisingLostSamples} to the radio's starts and checks of its advertising"),
        MeasuredWindowsPercent is null
            ? "Measured     no window had ended"
            : Invariant($"Measured     {MeasuredWindowsPercent} % of the windows"),
        .. LoweredRate ? ["Overloaded   the firmware fell back to 200 Hz"] : Array.Empty<string>(),
        slowestUnitUs is null
            ? "Lossless     at no likely speed"
            : Invariant($"Lossless     up to {slowestUnitUs:F2} µs a unit"),
        Invariant($"Battery      {MeanCurrentMa:F1} mA, or {DaysOn500Mah:F2} days on 500 mAh, by calculation"),
        .. Section("Mean current in mA", Charge),
        .. Section($"Units a sample by stage ({Cost.Platform} is the allowances)", Stages),
        .. Section("Units a sample by method", Methods),
        .. Section("Units in the worst slice", WorstSlice.Take(Listed)),
        .. Section("Bytes of heap by type", Heap),
        .. Section("Bytes allocated by method", Allocations),
    ];

    private static IEnumerable<string> Section(string title, IEnumerable<object> rows) =>
        rows.Any() ? ["", title, .. rows.Select(row => $"{row}")] : [];

    internal sealed record Share(string Name, double Units)
    {
        public double Units { get; } = Math.Round(Units, 1);

        public override string ToString() => Invariant($"{Units,9:F1}  {Name}");
    }

    internal sealed record Draw(string Name, double Ma)
    {
        public double Ma { get; } = Math.Round(Ma, 2);

        public override string ToString() => Invariant($"{Ma,9:F2}  {Name}");
    }

    internal sealed record Size(string Name, long Bytes)
    {
        public override string ToString() => Invariant($"{Bytes,9}  {Name}");
    }
}
