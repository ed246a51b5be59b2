using Mono.Cecil;

namespace QtPatch.CostMeter.Tests;

public class NanoClrRulesTests
{
    // These drop the platform's unsigned values, hand them on, or make them signed in a way that works.
    private static readonly string[] UnsignedAtTheBorder = ["Esp32Clock", "Esp32Radio", "Esp32System", "Housekeeping"];

    [Theory]
    [InlineData("QtPatch.Bench")]
    [InlineData("QtPatch.Ecg")]
    [InlineData("QtPatch.Protocol")]
    [InlineData("QtPatch.Firmware")]
    [InlineData("QtPatch.Hal")]
    [InlineData("QtPatch.Hal.Ads1293")]
    [InlineData("QtPatch.Hal.Max30003")]
    [InlineData("QtPatch.Hal.Esp32")]
    public void On_chip_code_has_nothing_that_breaks_on_the_nanoCLR(string assembly)
    {
        var broken =
            from type in TypesOf(assembly)
            from rule in NanoClrRules.BrokenBy(type)
            where rule != NanoClrRules.Unsigned || !UnsignedAtTheBorder.Contains(type.Name)
            select $"{type.FullName}: {rule}";

        Assert.False(broken.Any(), string.Join('\n', broken));
    }

    [Theory]
    [InlineData("Generic`1", NanoClrRules.Generics)]
    [InlineData("GenericCall", NanoClrRules.Generics)]
    [InlineData("FloatingPoint", NanoClrRules.FloatingPoint)]
    [InlineData("SquareArray", NanoClrRules.SquareArrays)]
    [InlineData("StackMemory", NanoClrRules.Pointers)]
    [InlineData("Checked", NanoClrRules.Checked)]
    [InlineData("Unsigned", NanoClrRules.Unsigned)]
    [InlineData("MutableStatic", NanoClrRules.MutableStatics)]
    [InlineData("ForeignStatic", NanoClrRules.StaticOrder)]
    [InlineData("EnumName", NanoClrRules.EnumNames)]
    [InlineData("Point", NanoClrRules.Structs)]
    [InlineData("IWithBody", NanoClrRules.InterfaceBodies)]
    public void Each_rule_catches_its_sample(string sample, string rule) =>
        Assert.Equal([rule], NanoClrRules.BrokenBy(TypesOf("QtPatch.CostMeter.Samples").Single(t => t.Name == sample)));

    /// <summary>Leaves out the attributes and array data that the compiler adds, which never run.</summary>
    private static IEnumerable<TypeDefinition> TypesOf(string assembly)
    {
        var module = OnChipAssembly.Read(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));
        Assert.NotNull(module);
        return module.GetTypes().Where(type => type.FullName.StartsWith("QtPatch.", StringComparison.Ordinal));
    }
}
