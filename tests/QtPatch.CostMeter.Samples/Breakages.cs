using System;

namespace QtPatch.CostMeter.Samples.Broken;

// Each type compiles for the chip, and breaks one of its rules.

public class Generic<T>
{
}

public class GenericCall
{
    public static T Same<T>(T value) => value;
}

public class FloatingPoint
{
    public static int Third(int value) => (int)(value * 0.333);
}

public class SquareArray
{
    public static object Make() => new int[2, 2];
}

public class StackMemory
{
    public static unsafe int Read(int index)
    {
        var values = stackalloc int[4];
        return values[index];
    }
}

public class Checked
{
    public static int Add(int x, int y) => checked(x + y);
}

public class Unsigned
{
    public static int Half(uint value) => (int)value >> 1;
}

public class MutableStatic
{
    public static int Count;
}

public class ForeignStatic
{
    public static readonly int Copy = MutableStatic.Count;
}

public class EnumName
{
    public static string Of(DayOfWeek day) => "On " + day;
}

public struct Point
{
    public int X;
}

public interface IWithBody
{
    static int Answer() => 42;
}
