using System.Reflection;
using QtPatch.OnChip;

namespace QtPatch.Hal.Esp32.Tests;

/// <summary>Runs the device's tests on .NET, found and called as nanoFramework's launcher does it.</summary>
public class OnChipTests
{
    public static TheoryData<string> Names => [.. Tests().Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Passes(string name) => Assert.Null(Record.Exception(Tests()[name].CreateDelegate<Action>()));

    private static Dictionary<string, MethodInfo> Tests() =>
        typeof(ChainTests).Assembly.GetTypes()
            .Where(type => Has(type, "TestClassAttribute"))
            .SelectMany(type => type.GetMethods())
            .Where(method => Has(method, "TestMethodAttribute"))
            .ToDictionary(method => method.Name);

    private static bool Has(MemberInfo member, string attribute) =>
        member.CustomAttributes.Any(found => found.AttributeType.Name == attribute);
}
