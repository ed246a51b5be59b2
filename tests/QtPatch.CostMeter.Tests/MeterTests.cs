using QtPatch.CostMeter.Samples;
using QtPatch.Hal;

namespace QtPatch.CostMeter.Tests;

public class MeterTests
{
    [Fact]
    public void The_worst_slice_is_found_among_many_with_what_ran_in_it()
    {
        var report = Meter.Run(1000, static (meter, slices) =>
        {
            var gatherer = new Gatherer(new Battery());
            meter.Reset();
            for (var i = 0; i < slices; i++)
            {
                _ = i == 600 ? gatherer.Sum(200) : gatherer.ReadBattery();
                meter.EndSlice();
            }

            return meter.Report();
        });

        Assert.Equal(1000, report.Slices);
        Assert.Equal("Gatherer.Sum", Assert.Single(report.WorstSlice).Method);
        Assert.InRange(report.WorstSliceUnits, 200 * 20, 200 * 26);
        Assert.Equal(999, report.Methods.Single(cost => cost.Method == "Gatherer.ReadBattery").Calls);
    }

    [Fact]
    public void An_allowance_counts_in_the_slice_but_is_not_the_firmwares_own_cost()
    {
        var report = Meter.Run(500, static (meter, allowance) =>
        {
            var gatherer = new Gatherer(new Battery());
            meter.Allow("IBattery.ReadMillivolts", allowance);
            meter.Reset();
            gatherer.ReadBattery();
            meter.EndSlice();
            return meter.Report();
        });

        Assert.InRange(report.OwnUnitsPerSlice, 20, 30);
        Assert.Equal(report.OwnUnitsPerSlice + 500, report.WorstSliceUnits, precision: 6);
    }

    [Fact]
    public void Allocations_are_booked_to_the_method_that_made_them()
    {
        var report = Meter.Run(10, static (meter, length) =>
        {
            var gatherer = new Gatherer(new Battery());
            meter.Reset();
            gatherer.Sum(length);
            gatherer.Allocate(length);
            gatherer.Describe();
            meter.EndSlice();
            return meter.Report();
        });

        var bytes = report.Methods.ToDictionary(cost => cost.Method, cost => cost.AllocatedBytes);
        Assert.Equal(0, bytes["Gatherer.Sum"]);
        Assert.Equal(20 + (10 * 4), bytes["Gatherer.Allocate"]);
        Assert.True(bytes["Gatherer.Describe"] > 0);
    }

    [Fact]
    public void The_heap_has_a_block_a_field_and_packed_arrays_in_whole_blocks() =>
        Assert.Equal((4 * 12) + 228, HeapCensus.Of(new Gatherer(new Battery()))["Gatherer"]);

    private sealed class Battery : IBattery
    {
        public int ReadMillivolts() => 3700;
    }
}
