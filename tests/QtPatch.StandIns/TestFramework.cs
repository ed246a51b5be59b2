using System;

namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
public class TestClassAttribute : Attribute
{
}

[AttributeUsage(AttributeTargets.Method)]
public class TestMethodAttribute : Attribute
{
}

public sealed class Assert
{
    public static void IsTrue(bool condition, string message = "")
    {
        if (!condition)
        {
            throw new Exception(message);
        }
    }

    public static void AreEqual(int expected, int actual, string message = "") =>
        AreEqual((long)expected, actual, message);

    public static void AreEqual(long expected, long actual, string message = "") =>
        IsTrue(expected == actual, "Expected " + expected.ToString() + ", not " + actual.ToString() + ". " + message);
}
