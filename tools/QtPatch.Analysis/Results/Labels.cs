using System.Text.Json;

namespace QtPatch.Analysis;

/// <summary>The words for statuses, levels and settings in result files and options: LeadsOff is leads-off.</summary>
internal static class Labels
{
    public static string Of<T>(T value)
        where T : struct, Enum => Cache<T>.Labels[value];

    /// <summary>The label of each flag that is set.</summary>
    public static IEnumerable<string> OfFlags<T>(T flags)
        where T : struct, Enum =>
        Cache<T>.Labels.Where(pair => !pair.Key.Equals(default(T)) && flags.HasFlag(pair.Key)).Select(p => p.Value);

    public static Dictionary<string, T> All<T>()
        where T : struct, Enum => Cache<T>.Labels.ToDictionary(pair => pair.Value, pair => pair.Key);

    private static class Cache<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Labels = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
    }
}
