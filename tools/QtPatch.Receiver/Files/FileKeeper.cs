using System.Diagnostics;
using QtPatch.Monitoring;
using QtPatch.Records;

namespace QtPatch.Receiver;

/// <summary>
/// Has the result files written anew, on another thread. They grow with the history, so the pause between two writings
/// grows with the time that one takes. That spares a small computer and its memory card.
/// </summary>
internal sealed class FileKeeper : IDisposable
{
    private const int UsualPauseFactor = 200;

    /// <summary>After something new in the diary, such as an alert or its ECG.</summary>
    private const int NewsPauseFactor = 10;

    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);

    private readonly string _folder;
    private readonly PatchSession _session;
    private readonly IReceiverView _view;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _keeping;

    public FileKeeper(string folder, PatchSession session, IReceiverView view)
    {
        (_folder, _session, _view) = (folder, session, view);
        _keeping = KeepAsync();
    }

    private (int Revision, int Entries) Content => (_session.History.Revision, _session.History.Diary.Entries.Count);

    /// <summary>Writes them for the last time.</summary>
    public async Task FinishAsync()
    {
        _stop.Cancel();
        await _keeping.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        await WriteAsync(CancellationToken.None);
        _view.Log($"Stopped. The report is {Path.Combine(_folder, HistoryFiles.Name)}.html.");
    }

    public void Dispose() => _stop.Cancel();

    private async Task KeepAsync()
    {
        (int Revision, int Entries) written = (-1, -1);
        (TimeSpan took, string? lastFailure) = (TimeSpan.Zero, null);
        var clock = Stopwatch.StartNew();
        while (true)
        {
            await Task.Delay(ShortestPause, _stop.Token);
            TimeSpan pause = took * (Content.Entries == written.Entries ? UsualPauseFactor : NewsPauseFactor);
            if (Content == written || (clock.Elapsed < pause && clock.Elapsed < LongestPause))
            {
                continue;
            }

            written = Content;
            clock.Restart();
            string? failure = await TryWriteAsync();

            // Or the garbage of one writing would still be there at the next, and a small computer run short.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            if (failure is not null && failure != lastFailure)
            {
                _view.Complain($"The report is out of date: {failure}");
            }

            (took, lastFailure) = (clock.Elapsed, failure);
            written = failure is null ? written : written with { Revision = -1 };
            clock.Restart();
        }
    }

    /// <summary>Not even a bug in the report may end the watch.</summary>
    private async Task<string?> TryWriteAsync()
    {
        try
        {
            await WriteAsync(_stop.Token);
            return null;
        }
        catch (Exception failure) when (!_stop.IsCancellationRequested)
        {
            return failure is IOException or RecordException ? failure.Message : $"internal error: {failure}";
        }
    }

    private Task WriteAsync(CancellationToken cancellation)
    {
        var request = new ReportRequest(_session.Signal.LeadNames, _session.Timeline);
        return Task.Run(() => HistoryFiles.WriteAsync(_folder, request, cancellation), cancellation);
    }
}
