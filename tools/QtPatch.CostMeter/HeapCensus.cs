using System.Reflection;
using System.Text;

namespace QtPatch.CostMeter;

/// <summary>Adds up what live on-chip objects would take on the nanoCLR's heap.</summary>
public sealed class HeapCensus
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(object? Value, string Owner)> _waiting = new();
    private readonly Dictionary<string, int> _bytesByType = [];

    private HeapCensus()
    {
    }

    /// <summary>
    /// Bytes by type, the largest first, of all that the roots reach and of the static tables in its assemblies.
    /// An array counts towards the type that holds it. Desktop objects, such as virtual ports, are not entered.
    /// </summary>
    public static Dictionary<string, int> Of(params object[] roots)
    {
        var census = new HeapCensus();
        Array.ForEach(roots, root => census._waiting.Enqueue((root, root.GetType().Name)));
        while (census._waiting.TryDequeue(out var next))
        {
            if (next.Value is not null && census._seen.Add(next.Value))
            {
                census.Visit(next.Value, next.Owner);
            }
        }

        return census._bytesByType.OrderByDescending(type => type.Value).ToDictionary();
    }

    private void Visit(object value, string owner)
    {
        var type = value.GetType();
        switch (value)
        {
            case string text:
                Add(owner, HeapLayout.ArrayBytes(Encoding.UTF8.GetByteCount(text), elementBytes: 1));
                break;
            case Delegate:
                Add(owner, HeapLayout.ObjectBytes(fields: 2));
                break;
            case Array array:
                var elementBytes = HeapLayout.ElementBytes(Type.GetTypeCode(type.GetElementType()));
                Add(owner, HeapLayout.ArrayBytes(array.Length, elementBytes));
                Follow(elementBytes == HeapLayout.BlockBytes ? array.Cast<object>() : [], owner);
                break;
            case not Enum when IsOnChip(type.Assembly):
                var fields = InstanceFields(type).ToList();
                Add(type.Name, HeapLayout.ObjectBytes(fields.Count));
                Follow(fields.Select(field => field.GetValue(value)), type.Name);
                VisitStatics(type.Assembly);
                break;
        }
    }

    /// <summary>The nanoCLR runs every static initialiser at start-up, needed or not.</summary>
    private void VisitStatics(Assembly assembly)
    {
        if (!_seen.Add(assembly))
        {
            return;
        }

        foreach (var field in assembly.GetTypes().SelectMany(type => type.GetFields(Declared | BindingFlags.Static)))
        {
            if (!field.IsLiteral && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA))
            {
                Add(field.DeclaringType!.Name, HeapLayout.BlockBytes);
                Follow([field.GetValue(null)], field.DeclaringType.Name);
            }
        }
    }

    private void Follow(IEnumerable<object?> values, string owner)
    {
        foreach (var value in values)
        {
            _waiting.Enqueue((value, owner));
        }
    }

    private void Add(string owner, int bytes) => _bytesByType[owner] = _bytesByType.GetValueOrDefault(owner) + bytes;

    private static IEnumerable<FieldInfo> InstanceFields(Type? type) =>
        type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(InstanceFields(type.BaseType));

    private static bool IsOnChip(Assembly assembly) =>
        assembly.GetReferencedAssemblies().Any(name => name is { Name: "mscorlib", Version.Major: 1 });
}
