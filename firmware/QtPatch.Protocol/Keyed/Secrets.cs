namespace QtPatch.Protocol;

internal static class Secrets
{
    /// <summary>Takes as long wherever they differ, so that the time of a refusal tells nothing.</summary>
    public static bool AreEqual(byte[] first, int firstAt, byte[] second, int secondAt, int count)
    {
        int difference = 0;
        for (int i = 0; i < count; i++)
        {
            difference |= first[firstAt + i] ^ second[secondAt + i];
        }

        return difference == 0;
    }
}
