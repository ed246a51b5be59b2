using QtPatch.Client;

namespace QtPatch.Monitoring;

internal static class Failures
{
    /// <summary>
    /// Gives null, or why the link, the patch or the store would not do it. Anything else is a bug, and throws.
    /// </summary>
    public static async Task<string?> AttemptAsync(Func<Task> work)
    {
        try
        {
            await work();
            return null;
        }
        catch (Exception failure)
            when (failure is IOException or TimeoutException or PatchException or ArgumentException or FormatException)
        {
            return failure.Message;
        }
    }
}
