using Mono.Cecil;
using Mono.Cecil.Cil;

namespace QtPatch.CostMeter;

/// <summary>
/// What IL costs on the nanoCLR, in tenths of a unit. A unit is one simple IL instruction: 53 i386 instructions of an
/// interpreter that is compiled for size, as on an ESP32. The tests hold these weights to measured statements.
/// </summary>
internal static class Weights
{
    public const int PerUnit = 10;

    private const int Call = 95;
    private const int InstanceCheck = 30;
    private const int VirtualLookup = 85;
    private const int NativeCall = 235;
    private const int MonitorCall = 290;
    private const int Local = 10;
    private const int NewObject = 420;

    /// <summary>The interpreter sets up every local on each call, whichever path then runs.</summary>
    public static int OfEntry(MethodBody body) => body.Variables.Count * Local;

    /// <summary>Expects long forms: <c>ldloc</c>, not <c>ldloc.0</c>.</summary>
    public static int Of(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Nop => 4,
        Code.Ldc_I4 or Code.Ldc_I8 or Code.Ldnull or Code.Pop => 5,
        Code.Ldloc or Code.Ldarg or Code.Ldloca or Code.Ldarga or Code.Dup => 12,
        Code.Stloc or Code.Starg => 13,
        Code.Ldsfld or Code.Stsfld or Code.Ldsflda => 37,
        Code.Ldfld or Code.Stfld or Code.Ldflda => 42,
        Code.Ldlen => 10,
        Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un => 25,
        Code.Br or Code.Ret => 10,
        Code.Brtrue or Code.Brfalse or Code.Switch => 11,
        Code.Castclass or Code.Isinst or Code.Unbox_Any => 80,
        Code.Newarr or Code.Box or Code.Ldstr or Code.Ldftn or Code.Ldvirtftn => 110,
        Code.Newobj => NewObject + Call,
        Code.Call or Code.Callvirt => OfCall(instruction.OpCode, (MethodReference)instruction.Operand),
        _ => OfFamily(instruction.OpCode),
    };

    private static int OfFamily(OpCode opCode) => opCode.Name.Split('.')[0] switch
    {
        "conv" => 22,
        "ldelem" or "ldelema" => 28,
        "stelem" => 35,
        "ldind" => 15,
        "stind" => 20,
        _ => opCode.FlowControl == FlowControl.Cond_Branch ? 24 : 11,
    };

    private static int OfCall(OpCode opCode, MethodReference callee)
    {
        if (OnChipAssembly.IsCoreLibrary(callee.DeclaringType.Scope))
        {
            return callee.DeclaringType.Name switch
            {
                "Object" when callee.Name == ".ctor" => Call + 10,
                "Monitor" => MonitorCall,
                _ => NativeCall,
            };
        }

        // A delegate's Invoke is virtual in name only.
        var isLookedUp = callee.Resolve() is { IsVirtual: true, IsRuntime: false };
        return Call + (opCode == OpCodes.Call ? 0 : isLookedUp ? VirtualLookup : InstanceCheck);
    }
}
