using System;

namespace QtPatch.CostMeter.Samples;

/// <summary>Statements whose cost on the nanoCLR was measured, each in a loop of its own.</summary>
public sealed class Statements
{
    private static int _shared;
    private int _field;

    private delegate int Adder(int x, int y);

    private interface IAdder
    {
        int Add(int x, int y);
    }

    private int Property => _field;

    /// <summary>The arguments are the operands: the compiler cannot fold them away as it would locals.</summary>
    public long Repeat(string statement, int turns, int x, int y, int z, long sum)
    {
        var values = new int[4];
        var bytes = new byte[128];
        var pairs = new Pair[4];
        var text = statement;
        Adder adder = InstanceSum;
        IAdder port = new Small();
        var i = 0;
        if (statement == "Empty") { for (; i < turns; i++) { } }
        if (statement == "Assign") { for (; i < turns; i++) { x = y; } }
        if (statement == "Add") { for (; i < turns; i++) { x = x + y; } }
        if (statement == "Multiply") { for (; i < turns; i++) { x = x * y; } }
        if (statement == "Divide") { for (; i < turns; i++) { x = x / y; } }
        if (statement == "Mixed") { for (; i < turns; i++) { x = ((x + y * 3 - z) >> 2) ^ i; y = (y + x) & 1023; } }
        if (statement == "MultiplyLong") { for (; i < turns; i++) { sum += (long)x * y; } }
        if (statement == "LoadStatic") { for (; i < turns; i++) { x = _shared; } }
        if (statement == "StoreStatic") { for (; i < turns; i++) { _shared = x; } }
        if (statement == "LoadField") { for (; i < turns; i++) { x = _field; } }
        if (statement == "StoreField") { for (; i < turns; i++) { _field = x; } }
        if (statement == "LoadElement") { for (; i < turns; i++) { x = values[y]; } }
        if (statement == "StoreElement") { for (; i < turns; i++) { values[y] = x; } }
        if (statement == "AddToElement") { for (; i < turns; i++) { values[y] += z; } }
        if (statement == "LoadStructField") { for (; i < turns; i++) { x = pairs[y].First; } }
        if (statement == "CallEmpty") { for (; i < turns; i++) { Nothing(); } }
        if (statement == "CallStatic") { for (; i < turns; i++) { x = Sum(x, y); } }
        if (statement == "CallInstance") { for (; i < turns; i++) { x = InstanceSum(x, y); } }
        if (statement == "CallGetter") { for (; i < turns; i++) { x = Property; } }
        if (statement == "CallWithLocals") { for (; i < turns; i++) { x = SumWithLocals(x, y); } }
        if (statement == "CallDelegate") { for (; i < turns; i++) { x = adder(x, y); } }
        if (statement == "CallInterface") { for (; i < turns; i++) { x = port.Add(x, y); } }
        if (statement == "CallNative") { for (; i < turns; i++) { x = text.Length; } }
        if (statement == "CopyArray") { for (; i < turns; i++) { Array.Copy(bytes, 0, bytes, 64, 64); } }
        if (statement == "NewArray") { for (; i < turns; i++) { bytes = new byte[20]; } }
        if (statement == "NewObject") { for (; i < turns; i++) { port = new Small(); } }
        if (statement == "Lock") { for (; i < turns; i++) { lock (text) { } } }
        return x + sum + bytes.Length;
    }

    private static void Nothing() { }

    private static int Sum(int x, int y) => x + y;

    private int InstanceSum(int x, int y) => x + y;

    private static int SumWithLocals(int x, int y)
    {
        int a = x, b = y, c = x, d = y;
        return a + b + c + d;
    }

    public struct Pair
    {
        public int First;
        public int Second;
    }

    private sealed class Small : IAdder
    {
        public int Add(int x, int y) => x + y;
    }
}
