using System.Text.Json;

namespace QtPatch.Results;

/// <summary>
/// The words for statuses, levels and settings in result files, the app's exports and options: LeadsOff is leads-off.
/// </summary>
public static class Labels
{
    /// <summary>Flags have a space between them. A nameless value, from newer firmware, is its number.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => Cache<T>.Labels.GetValueOrDefault(value) ?? Spell(value);

    /// <summary>For a table's cell, which is empty for the value that means none or unknown.</summary>
    public static string OrEmpty<T>(T value)
        where T : struct, Enum => EqualityComparer<T>.Default.Equals(value, default) ? "" : Of(value);

    public static Dictionary<string, T> All<T>()
        where T : struct, Enum => Cache<T>.Labels.ToDictionary(pair => pair.Value, pair => pair.Key);

    private static string Spell<T>(T value)
        where T : struct, Enum =>
        string.Join(' ', value.ToString().Split(", ").Select(JsonNamingPolicy.KebabCaseLower.ConvertName));

    private static class Cache<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Labels = Enum.GetValues<T>().ToDictionary(value => value, Spell);
    }
}
