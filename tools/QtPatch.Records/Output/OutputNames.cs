namespace QtPatch.Records;

/// <summary>Keeps apart the results of inputs that have the same name.</summary>
public sealed class OutputNames
{
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>NAME the first time it is asked for, then NAME-2, NAME-3 and so on.</summary>
    public string Claim(string name)
    {
        string unique = name;
        for (int copy = 2; !_taken.Add(unique); copy++)
        {
            unique = $"{name}-{copy}";
        }

        return unique;
    }
}
