using System.CommandLine;

namespace QtPatch.Cli;

/// <summary>Says what is wrong with a command line, and what may have been meant.</summary>
internal static class UsageError
{
    public static void Write(ParseResult parsed, string[] args, TextWriter error)
    {
        Command command = parsed.CommandResult.Command;
        error.WriteLine($"qtpatch: {Cause(parsed, args)}");
        error.WriteLine(command is RootCommand ? "Try 'qtpatch --help'." : $"Try 'qtpatch {command.Name} --help'.");
    }

    private static string Cause(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        string[] options = [.. command.Options.Select(option => option.Name)];
        if (command is RootCommand)
        {
            string[] words = [.. command.Subcommands.Select(known => known.Name), .. options];
            string? meant = Path.Exists(args[0]) ? $"analyze {args[0]}" : Nearest(args[0], words);
            return $"Unknown command '{args[0]}'.{Question(meant)}";
        }

        string? unknown = args.Select(arg => arg.Split('=')[0])
            .FirstOrDefault(arg => arg is ['-', '-', _, ..] && !options.Contains(arg));
        return unknown is null
            ? parsed.Errors[0].Message
            : $"Unknown option '{unknown}'.{Question(Nearest(unknown, options))}";
    }

    private static string Question(string? meant) => meant is null ? "" : $" Did you mean '{meant}'?";

    /// <summary>The word that was cut short or is a few slips away, if there is one.</summary>
    private static string? Nearest(string typed, string[] words)
    {
        string letters = typed.TrimStart('-').ToLowerInvariant();
        int mostSlips = Math.Max(2, letters.Length / 2);
        return words
            .Where(word => SlipsTo(word) <= mostSlips || StartsAlike(word))
            .OrderByDescending(StartsAlike)
            .ThenBy(SlipsTo)
            .FirstOrDefault();

        int SlipsTo(string word) => EditDistance(letters, word.TrimStart('-'));

        bool StartsAlike(string word) =>
            letters.Length > 2 && word.TrimStart('-').StartsWith(letters, StringComparison.Ordinal);
    }

    /// <summary>Levenshtein's distance: the letters that must be added, removed or replaced.</summary>
    private static int EditDistance(string from, string to)
    {
        int[] above = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int[] row = new int[above.Length];
            row[0] = above[0] + 1;
            for (int i = 1; i < row.Length; i++)
            {
                int replacing = above[i - 1] + (letter == to[i - 1] ? 0 : 1);
                row[i] = Math.Min(replacing, Math.Min(above[i], row[i - 1]) + 1);
            }

            above = row;
        }

        return above[^1];
    }
}
