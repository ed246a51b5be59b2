namespace QtPatch.Records;

/// <summary>Keeps apart the results of inputs that have the same name.</summary>
public sealed class OutputNames
{
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _copies = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>NAME the first time it is asked for, then NAME-2, NAME-3 and so on.</summary>
    public string Claim(string name)
    {
        string unique = name;
        while (!_taken.Add(unique))
        {
            _copies[name] = _copies.GetValueOrDefault(name, 1) + 1;
            unique = $"{name}-{_copies[name]}";
        }

        return unique;
    }

    /// <summary>A name for each. The first to have a name keeps it, so a number is never taken from another.</summary>
    internal static string[] For(string[] names)
    {
        var all = new OutputNames();
        bool[] isFirst = Array.ConvertAll(names, all._taken.Add);
        return [.. names.Select((name, index) => isFirst[index] ? name : all.Claim(name))];
    }
}
