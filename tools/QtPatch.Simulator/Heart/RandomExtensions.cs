namespace QtPatch.Simulator;

internal static class RandomExtensions
{
    /// <summary>Nearly normal, with a standard deviation of 1, and never beyond 3.</summary>
    public static double NextNormal(this Random random)
    {
        const int Mask = 0x3FF;
        int bits = random.Next();
        int sum = (bits & Mask) + ((bits >> 10) & Mask) + ((bits >> 20) & Mask);
        return (sum - (1.5 * Mask)) / 512;
    }
}
