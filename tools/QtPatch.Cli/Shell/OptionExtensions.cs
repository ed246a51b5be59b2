using System.CommandLine;
using System.CommandLine.Parsing;
using QtPatch.Results;

namespace QtPatch.Cli;

internal static class OptionExtensions
{
    public static Option<T> With<T>(this Command command, Option<T> option)
    {
        // The library's own parser drops commas, and would take 250,0 for 2500.
        if (option is Option<double> number)
        {
            number.CustomParser = TypedNumber.Parse;
        }
        else if (option is Option<double?> optionalNumber)
        {
            optionalNumber.CustomParser = result => TypedNumber.Parse(result);
        }

        command.Add(option);
        return option;
    }

    public static Argument<T> With<T>(this Command command, Argument<T> argument)
    {
        // An argument would otherwise take a mistyped option for a file name.
        argument.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith('-')) is { } token)
            {
                result.AddError($"Unknown option '{token.Value}'.");
            }
        });
        command.Add(argument);
        return argument;
    }

    /// <summary>Adds an option that takes one of an enum's labels. Its default is the first.</summary>
    public static Option<T> WithChoice<T>(this Command command, string name, string description)
        where T : struct, Enum => command.WithChoice(name, description, Labels.All<T>());

    /// <summary>
    /// Adds an option that takes one of the names, in any letter case. The first is the default: an option that is
    /// not given has the type's default value, which must mean the same. No name may stand for null.
    /// </summary>
    public static Option<T> WithChoice<T>(
        this Command command, string name, string description, Dictionary<string, T> choices)
    {
        string names = string.Join(", ", choices.Keys);
        var option = new Option<T>(name)
        {
            Description = $"{description}: {names}. The default is {choices.Keys.First()}.",
            HelpName = "NAME",
            CustomParser = result =>
            {
                string typed = result.Tokens[0].Value;
                if (!choices.TryGetValue(typed.ToLowerInvariant(), out T? value))
                {
                    result.AddError($"{name} takes one of {names}, not '{typed}'.");
                }

                return value!;
            },
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add([.. choices.Keys]);
        return command.With(option);
    }

    /// <summary>Makes a value that fails the test a usage error: "--rate must be above 0."</summary>
    public static Option<T> Requiring<T>(this Option<T> option, Func<T, bool> isValid, string requirement)
    {
        option.Validators.Add(result =>
        {
            if (!result.Implicit && !Passes(result, isValid))
            {
                result.AddError($"{option.Name} {requirement}.");
            }
        });
        return option;
    }

    private static bool Passes<T>(OptionResult result, Func<T, bool> isValid)
    {
        try
        {
            return isValid(result.GetValueOrDefault<T>());
        }
        catch (InvalidOperationException)
        {
            // The text is not of the option's type at all.
            return false;
        }
    }
}
