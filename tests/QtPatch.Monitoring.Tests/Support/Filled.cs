using System.Globalization;
using System.Reflection;

namespace QtPatch.Tests;

/// <summary>
/// Makes a result whose every property has a value of its own, so that a store that forgets one shows.
/// </summary>
internal static class Filled
{
    public static T New<T>()
        where T : new()
    {
        var result = new T();
        int next = 100;
        foreach (PropertyInfo property in typeof(T).GetProperties().Where(property => property.CanWrite))
        {
            property.SetValue(result, property.PropertyType switch
            {
                { IsEnum: true } type => Enum.ToObject(type, Fullest(type)),
                Type type when type == typeof(bool) => true,
                Type type => Convert.ChangeType(next++, type, CultureInfo.InvariantCulture),
            });
        }

        return result;
    }

    private static int Fullest(Type type)
    {
        int[] values = [.. Enum.GetValuesAsUnderlyingType(type).Cast<int>()];
        return type.IsDefined(typeof(FlagsAttribute)) ? values.Aggregate((all, one) => all | one) : values.Max();
    }
}
