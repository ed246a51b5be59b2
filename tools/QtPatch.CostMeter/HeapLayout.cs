using Mono.Cecil;

namespace QtPatch.CostMeter;

/// <summary>The sizes of things on a 32-bit nanoCLR, whose heap is made of 12-byte blocks.</summary>
internal static class HeapLayout
{
    public const int BlockBytes = 12;

    private const int ArrayHeaderBytes = 20;

    /// <summary>A block for the header, and one for each field however small.</summary>
    public static int ObjectBytes(int fields) => (1 + fields) * BlockBytes;

    public static int ObjectBytes(TypeReference type)
    {
        var fields = 0;
        for (; !OnChipAssembly.IsCoreLibrary(type.Scope); type = type.Resolve().BaseType)
        {
            fields += type.Resolve().Fields.Count(field => !field.IsStatic);
        }

        return ObjectBytes(fields);
    }

    public static int ArrayBytes(int length, int elementBytes) =>
        (ArrayHeaderBytes + (length * elementBytes) + BlockBytes - 1) / BlockBytes * BlockBytes;

    /// <summary>Numbers are packed. Any other element takes a block, which points to the object or struct.</summary>
    public static int ElementBytes(TypeCode type) => type switch
    {
        TypeCode.Boolean or TypeCode.Byte or TypeCode.SByte => 1,
        TypeCode.Char or TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
        TypeCode.Int64 or TypeCode.UInt64 or TypeCode.Double => 8,
        _ => BlockBytes,
    };

    public static int ElementBytes(TypeReference type) =>
        ElementBytes(Enum.TryParse(type.Name, out TypeCode code) ? code : TypeCode.Object);
}
