using System.CommandLine;
using System.CommandLine.Completions;
using System.Reflection;

namespace QtPatch.Cli.Tests;

/// <summary>These find the options in the commands themselves, so a new one is tested as soon as it exists.</summary>
public sealed class OptionValueTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Commands => [.. CommandLine.NewRoot().Subcommands.Select(command => command.Name)];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_listed_value_can_be_read_and_a_comma_marks_decimals(string name)
    {
        Command command = Find(name);
        foreach ((Option option, string value) in ListedValues(command))
        {
            Assert.NotNull(Read(command, option, value));
        }

        foreach (Option option in command.Options.Where(option => option is Option<double> or Option<double?>))
        {
            string usual = option.HasDefaultValue ? $"{(int)(double)option.GetDefaultValue()}" : "250";
            Assert.Equal(Read(command, option, $"{usual}.25"), Read(command, option, $"{usual},25"));
        }
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("dispersion")]
    public void Every_listed_value_runs(string name)
    {
        string input = _scratch.Record("a", seconds: 8);
        (Option Option, string Value)[] values = [.. ListedValues(Find(name))];

        Assert.Contains(values, listed => listed.Value == "parabola");
        Assert.All(values, listed =>
        {
            string[] needed = listed.Option.Name == "--wavelet" ? ["--method", "wavelet"] : [];
            CliRun.Of([name, input, listed.Option.Name, listed.Value, .. needed]).Succeeded();
        });
    }

    [Fact]
    public void Naming_the_default_rate_changes_nothing()
    {
        string input = _scratch.Record("a");

        Assert.Equal(CliRun.Of("analyze", input).Output, CliRun.Of("analyze", input, "--patch-rate", "200").Output);
    }

    private static Command Find(string name) => CommandLine.NewRoot().Subcommands.Single(known => known.Name == name);

    private static IEnumerable<(Option Option, string Value)> ListedValues(Command command) =>
        from option in command.Options
        where option is not Option<bool>
        from value in option.HelpName?.Contains('|') == true
            ? option.HelpName.Split('|')
            : option.GetCompletions(CompletionContext.Empty).Select(item => item.Label)
        select (option, value);

    /// <summary>Asks for the value by the option's own type, as its command does.</summary>
    private static object Read(Command command, Option option, string value) => typeof(OptionValueTests)
        .GetMethod(nameof(ReadAs), BindingFlags.NonPublic | BindingFlags.Static)
        .MakeGenericMethod(option.ValueType)
        .Invoke(null, [command.Parse([option.Name, value]), option]);

    private static T ReadAs<T>(ParseResult args, Option<T> option) => args.GetValue(option);
}
