namespace QtPatch.Receiver.Tests;

internal static class Wait
{
    /// <summary>In real time. Only a failing test waits until the limit.</summary>
    public static async Task UntilAsync(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
