namespace QtPatch.Ecg;

/// <summary>What <c>System.Math</c> would give. A call costs four additions, so inner loops spell these out.</summary>
internal static class Ints
{
    public static int Abs(int value) => value < 0 ? -value : value;

    public static int Min(int a, int b) => a < b ? a : b;

    public static int Max(int a, int b) => a > b ? a : b;

    public static int Clamp(int value, int lowest, int highest)
    {
        if (value < lowest)
        {
            return lowest;
        }

        return value > highest ? highest : value;
    }

    /// <summary>The square root, rounded down.</summary>
    public static int Sqrt(int value)
    {
        if (value <= 0)
        {
            return 0;
        }

        // Newton's steps fall to the root from any guess above it; a near guess keeps them few.
        int root = value switch
        {
            < 1 << 8 => 1 << 4,
            < 1 << 16 => 1 << 8,
            < 1 << 24 => 1 << 12,
            _ => 1 << 16,
        };
        for (int next = (root + (value / root)) >> 1; next < root; next = (root + (value / root)) >> 1)
        {
            root = next;
        }

        return root;
    }
}
