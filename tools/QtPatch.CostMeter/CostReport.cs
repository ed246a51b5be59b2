using System.Text;
using static System.Globalization.CultureInfo;

namespace QtPatch.CostMeter;

/// <summary>A method's own cost, without that of the methods it calls.</summary>
public sealed record Cost(string Stage, string Method, double Units, long Calls, long AllocatedBytes)
{
    /// <summary>The stage of allowances, which stand for work that is not the firmware's own.</summary>
    public const string Platform = "Platform";
}

/// <summary>What a run cost. Both lists have the costliest method first.</summary>
public sealed record CostReport(long Slices, IReadOnlyList<Cost> Methods, IReadOnlyList<Cost> WorstSlice)
{
    /// <summary>The firmware's own mean, without allowances.</summary>
    public double OwnUnitsPerSlice => Methods.Where(cost => cost.Stage != Cost.Platform).Sum(PerSlice);

    public double WorstSliceUnits => WorstSlice.Sum(cost => cost.Units);

    public long AllocatedBytes => Methods.Sum(cost => cost.AllocatedBytes);

    public double PerSlice(Cost cost) => cost.Units / Math.Max(Slices, 1);

    /// <summary>Mean units a slice in each stage, the costliest first.</summary>
    public IEnumerable<KeyValuePair<string, double>> Stages() =>
        Methods.AggregateBy(cost => cost.Stage, 0.0, (units, cost) => units + PerSlice(cost))
            .OrderByDescending(stage => stage.Value);

    /// <summary>A profile in plain text, fit for the message of a failed test.</summary>
    public override string ToString()
    {
        var text = new StringBuilder().AppendLine(InvariantCulture, $"{OwnUnitsPerSlice,8:F1} own units a slice");
        Stages().ToList().ForEach(stage => Line(stage.Value, stage.Key));
        text.AppendLine("Costliest methods");
        Methods.Take(20).ToList().ForEach(cost => Line(PerSlice(cost), $"{cost.Method} ({cost.Calls} calls)"));
        text.AppendLine(InvariantCulture, $"{WorstSliceUnits,8:F1} units in the worst slice");
        WorstSlice.Take(10).ToList().ForEach(cost => Line(cost.Units, cost.Method));
        text.AppendLine(InvariantCulture, $"{AllocatedBytes,8} bytes allocated");
        Methods.Where(cost => cost.AllocatedBytes > 0).ToList().ForEach(cost => Line(cost.AllocatedBytes, cost.Method));
        return text.ToString();

        void Line(double amount, string name) => text.AppendLine(InvariantCulture, $"{amount,12:F1} {name}");
    }
}
