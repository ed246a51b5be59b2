namespace QtPatch.Cli;

internal static class MarkFiles
{
    /// <summary>One annotator's files in a database's folder, by name. There is at least one.</summary>
    public static string[] In(string folder, string annotator)
    {
        if (!Directory.Exists(folder))
        {
            throw new CommandException($"{folder}: no such folder");
        }

        string extension = $".{annotator.TrimStart('.')}";
        if (extension.ToLowerInvariant() is ".csv" or ".tsv")
        {
            throw new CommandException(
                "A table of labels holds no marks; give it to --reference.", ExitStatus.BadUsage);
        }

        string[] files = [.. Directory.GetFiles(folder).Where(file => Path.GetExtension(file) == extension)];
        Array.Sort(files, StringComparer.Ordinal);
        return files.Length > 0 ? files : throw new CommandException($"{folder}: holds no *{extension} files");
    }
}
