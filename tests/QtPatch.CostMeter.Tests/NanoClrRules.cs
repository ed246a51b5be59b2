using Mono.Cecil;
using Mono.Cecil.Cil;

namespace QtPatch.CostMeter.Tests;

/// <summary>Finds C# that compiles for the chip and then crashes, gives another result or allocates unseen.</summary>
internal static class NanoClrRules
{
    public const string Generics = "generics crash the nanoCLR";
    public const string FloatingPoint = "the firmware uses integers only";
    public const string SquareArrays = "arrays of more than one dimension crash the nanoCLR";
    public const string Pointers = "stackalloc and pointers end the program silently";
    public const string InterfaceBodies = "default interface methods end the program silently";
    public const string Checked = "checked arithmetic never throws";
    public const string Unsigned = "a uint or ulong stays unsigned when it is cast";
    public const string MutableStatics = "two patches in one process would share a mutable static";
    public const string StaticOrder = "static initialisers run in no useful order";
    public const string EnumNames = "an enum's ToString gives its number";
    public const string Structs = "a struct is allocated anew on each load";

    public static IEnumerable<string> BrokenBy(TypeDefinition type) =>
        OfDeclaration(type)
            .Concat(type.Fields.Select(field => field.FieldType).SelectMany(OfUse))
            .Concat(type.Methods.SelectMany(OfMethod))
            .Distinct();

    private static IEnumerable<string> OfDeclaration(TypeDefinition type) => Those(
        (Generics, type.HasGenericParameters),
        (Structs, type.IsValueType && !type.IsEnum),
        (InterfaceBodies, type.IsInterface && type.Methods.Any(method => method.HasBody)),
        (MutableStatics, type.Fields.Any(IsMutableStatic)));

    /// <summary>The compiler's own caches of delegates do not count.</summary>
    private static bool IsMutableStatic(FieldDefinition field) =>
        field is { IsStatic: true, IsInitOnly: false, IsLiteral: false, Name: not ['<', '>', ..] };

    private static IEnumerable<string> OfMethod(MethodDefinition method) =>
    [
        .. OfSignature(method),
        .. method.Body?.Variables.SelectMany(variable => OfUse(variable.VariableType)) ?? [],
        .. method.Body?.Instructions.SelectMany(instruction => OfInstruction(method, instruction)) ?? [],
    ];

    private static IEnumerable<string> OfSignature(MethodReference method) =>
    [
        .. Those((Generics, method.HasGenericParameters || method.IsGenericInstance)),
        .. method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).SelectMany(OfUse),
    ];

    private static IEnumerable<string> OfInstruction(MethodDefinition method, Instruction instruction)
    {
        var name = instruction.OpCode.Name;
        var ofOperand = instruction.Operand switch
        {
            TypeReference type => OfUse(type),
            MethodReference callee => OfSignature(callee).Concat(OfUse(callee.DeclaringType)),
            _ => [],
        };
        return ofOperand.Concat(Those(
            (FloatingPoint, name.Split('.').Any(part => part is "r" or "r4" or "r8")),
            (Pointers, instruction.OpCode == OpCodes.Localloc),
            (Checked, name.Contains(".ovf", StringComparison.Ordinal)),
            (Unsigned, name is "conv.u4" or "conv.u8"),
            (EnumNames, TurnsEnumIntoText(instruction)),
            (StaticOrder, method.Name == ".cctor" && instruction.OpCode == OpCodes.Ldsfld
                && ((FieldReference)instruction.Operand).DeclaringType != method.DeclaringType)));
    }

    private static bool TurnsEnumIntoText(Instruction instruction) =>
        instruction is { OpCode.Code: Code.Constrained or Code.Box, Operand: TypeReference { IsPrimitive: false } }
        && instruction.Next.Operand is MethodReference { Name: "ToString" or "Concat" };

    private static IEnumerable<string> OfUse(TypeReference type) => Those(
        (Generics, type.IsGenericInstance || type.IsGenericParameter),
        (SquareArrays, type is ArrayType { Rank: > 1 }),
        (Pointers, type.IsPointer),
        (FloatingPoint, type.GetElementType().MetadataType is MetadataType.Single or MetadataType.Double),
        (Unsigned, type.GetElementType().MetadataType is MetadataType.UInt32 or MetadataType.UInt64));

    private static IEnumerable<string> Those(params (string Rule, bool IsBroken)[] rules) =>
        rules.Where(rule => rule.IsBroken).Select(rule => rule.Rule);
}
