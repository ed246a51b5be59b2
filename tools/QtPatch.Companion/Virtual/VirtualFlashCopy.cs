using QtPatch.Monitoring;

namespace QtPatch.Companion;

/// <summary>A virtual patch's flash, kept in the database of its history, so that a reload is only a restart.</summary>
internal sealed class VirtualFlashCopy(Database database)
{
    private const string Store = "state";
    private const string Key = "virtual-flash";

    /// <summary>By name, each file's bytes.</summary>
    public async Task<Dictionary<string, byte[]>> ReadAsync()
    {
        string text = await database.ReadAsync(Store, Key, StoredJson.Default.String) ?? "";
        return text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => Convert.FromBase64String(words[1]));
    }

    public Task WriteAsync(Dictionary<string, byte[]> files)
    {
        string text = string.Join('\n', files.Select(file => $"{file.Key} {Convert.ToBase64String(file.Value)}"));
        var changes = new Database.Changes();
        changes.Put(Store, Key, text, StoredJson.Default.String);
        return database.WriteAsync(changes);
    }
}
