using Nito.AsyncEx;
using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>Runs a <see cref="Bedside"/> in a folder, in real time, and keeps that folder's result files.</summary>
internal static class ReceiverProgram
{
    /// <summary>Returns once it has been stopped and has written the files.</summary>
    /// <exception cref="IOException">It cannot start, or cannot write the files. The message says why.</exception>
    public static void Run(ReceiverSetup setup, CancellationToken stop)
    {
        using IDisposable folderLock = FolderLock.Take(setup.Folder);
        AsyncContext.Run(() => RunAsync(setup, new LoopTime(SynchronizationContext.Current!), stop));
    }

    private static async Task RunAsync(ReceiverSetup setup, TimeProvider time, CancellationToken stop)
    {
        (DatabaseFile database, Bedside bedside) = await StartAsync(setup, time, stop);
        using (database)
        {
            using var files = new FileKeeper(setup.Folder, bedside.Session, setup.View);
            await using (bedside)
            {
                setup.View.Log($"Recording to {setup.Folder}.");
                await bedside.SetUpFault.WaitAsync(stop).ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            }

            await (bedside.SetUpFault.IsFaulted ? bedside.SetUpFault : files.FinishAsync());
        }
    }

    /// <summary>
    /// If the history cannot be opened nobody is watched, so the alert command gets one try to say so.
    /// </summary>
    private static async Task<(DatabaseFile, Bedside)> StartAsync(
        ReceiverSetup setup, TimeProvider time, CancellationToken stop)
    {
        DatabaseFile? database = null;
        try
        {
            database = DatabaseFile.Open(setup.Folder);
            return (database, await Bedside.StartAsync(setup, new SqliteStore(database), time));
        }
        catch (Exception cause) when (cause is IOException or FormatException)
        {
            IOException failure = cause as IOException ?? database!.Damaged(cause.Message);
            database?.Dispose();
            var entry =
                DiaryEntry.New(DiaryKind.StoreFailed, time.GetUtcNow().ToUnixTimeMilliseconds(), failure.Message);
            var advice = new Advice("The receiver cannot start", "No alert can reach you until this is mended.");
            var details =
                new CallDetails(new Warning(entry, advice, HasEnded: false, $"{time.GetLocalNow():d MMM HH:mm}"));
            await (setup.AlertCommand?.RunAsync(details.Variables, details.Input, stop) ?? Task.CompletedTask);
            throw failure;
        }
    }
}
