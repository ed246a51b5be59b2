using QtPatch.CostMeter.Samples;

namespace QtPatch.CostMeter.Tests;

/// <summary>The expected units were counted with callgrind on the nanoCLR for 32-bit Linux.</summary>
public class WeightsTests
{
    [Fact]
    public void A_turn_of_an_empty_loop_costs_nine_units() => Assert.InRange(UnitsATurn("Empty"), 9 * 0.85, 9 * 1.15);

    [Theory]
    [InlineData("Assign", 2.5)]
    [InlineData("Add", 5)]
    [InlineData("Multiply", 5)]
    [InlineData("Divide", 5)]
    [InlineData("Mixed", 18)]
    [InlineData("MultiplyLong", 12)]
    [InlineData("LoadStatic", 5)]
    [InlineData("StoreStatic", 5)]
    [InlineData("LoadField", 7)]
    [InlineData("StoreField", 7)]
    [InlineData("LoadElement", 6.5)]
    [InlineData("StoreElement", 7.5)]
    [InlineData("AddToElement", 12)]
    [InlineData("LoadStructField", 10)]
    [InlineData("CallEmpty", 11)]
    [InlineData("CallStatic", 19)]
    [InlineData("CallInstance", 19)]
    [InlineData("CallGetter", 19)]
    [InlineData("CallWithLocals", 36)]
    [InlineData("CallDelegate", 23)]
    [InlineData("CallInterface", 26)]
    [InlineData("CallNative", 25)]
    [InlineData("CopyArray", 26)]
    [InlineData("NewArray", 13)]
    [InlineData("NewObject", 70)]
    [InlineData("Lock", 70)]
    public void A_statement_costs_what_was_measured_within_15_percent(string statement, double measuredUnits) =>
        Assert.InRange(UnitsATurn(statement) - UnitsATurn("Empty"), measuredUnits * 0.85, measuredUnits * 1.15);

    private static double UnitsATurn(string statement) => Units(statement, turns: 2) - Units(statement, turns: 1);

    private static double Units(string statement, int turns) =>
        Meter.Run(new Loop(statement, turns), static (meter, loop) =>
        {
            var statements = new Statements();
            statements.Repeat(loop.Statement, loop.Turns, x: 5, y: 1, z: 2, sum: 0);
            return meter.Units;
        });

    private sealed record Loop(string Statement, int Turns);
}
