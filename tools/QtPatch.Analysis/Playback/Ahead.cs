using System.Collections.Concurrent;

namespace QtPatch.Analysis;

internal static class Ahead
{
    private const int MostWaiting = 32;

    /// <summary>
    /// The same items, made on another thread while the caller works on those before. What that thread throws is thrown
    /// in its place among them, and it has stopped once the enumeration has ended.
    /// </summary>
    public static IEnumerable<T> OnAnotherThread<T>(this IEnumerable<T> items)
    {
        using var waiting = new BlockingCollection<T>(MostWaiting);
        using var abandoned = new CancellationTokenSource();
        Task making = Task.Factory.StartNew(Make, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            foreach (T item in waiting.GetConsumingEnumerable())
            {
                yield return item;
            }

            making.GetAwaiter().GetResult();
        }
        finally
        {
            abandoned.Cancel();
            Task.WaitAny(making);
        }

        void Make()
        {
            try
            {
                foreach (T item in items)
                {
                    waiting.Add(item, abandoned.Token);
                }
            }
            finally
            {
                waiting.CompleteAdding();
            }
        }
    }
}
