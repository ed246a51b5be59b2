using QtPatch.Ecg;
using QtPatch.Monitoring;

namespace QtPatch.Companion;

/// <summary>A history in the database that is open. docs/app.md describes its stores and rows.</summary>
internal sealed class IndexedDbStore(Database database) : IHistoryStore
{
    private const string Beats = "beats";
    private const string Windows = "windows";
    private const string Extras = "window-extras";
    private const string Ranges = "window-ranges";
    private const string Diary = "diary";
    private const string Signals = "signals";
    private const string State = "state";
    private const string CheckpointKey = "checkpoint";
    private const string ProfileKey = "profile";

    /// <summary>The time that one record of rows spans.</summary>
    private const long ChunkMs = 10 * 60_000;

    public async Task<StoredState> ReadStateAsync() => new(
        await database.ReadAllAsync(Diary, StoredJson.Default.DiaryEntry),
        await database.ReadKeysAsync<string>(Signals),
        await database.ReadAsync(State, ProfileKey, StoredJson.Default.Profile),
        await database.ReadAsync(State, CheckpointKey, StoredJson.Default.String),
        await database.ReadKeysAsync<long>(Windows) is [.., long lastMs] ? lastMs : null);

    public Task WriteAsync(HistoryChanges changes)
    {
        var writes = new Database.Changes();
        writes.Append<BeatRow>(Beats, [.. changes.Beats.Select(beat => new BeatRow(beat))]);
        writes.Append<WindowRow>(Windows, [.. changes.Windows.Select(window => new WindowRow(window))]);
        writes.Append<WindowExtraRow>(Extras, [.. changes.Windows.Select(window => new WindowExtraRow(window))]);
        writes.Append<WindowRangeRow>(Ranges, [.. changes.Windows.Select(window => new WindowRangeRow(window))]);
        Array.ForEach(changes.Entries, entry => writes.Put(Diary, entry.Id, entry, StoredJson.Default.DiaryEntry));
        Array.ForEach(changes.RemovedEntryIds, id => writes.Delete(Diary, id));
        foreach ((string entryId, StoredSignal signal) in changes.Signals)
        {
            writes.Put(Signals, entryId, signal, StoredJson.Default.StoredSignal);
        }

        if (changes.Profile is not null)
        {
            writes.Put(State, ProfileKey, changes.Profile, StoredJson.Default.Profile);
        }

        if (changes.Checkpoint is not null)
        {
            writes.Put(State, CheckpointKey, changes.Checkpoint, StoredJson.Default.String);
        }

        return database.WriteAsync(writes);
    }

    public async IAsyncEnumerable<QtWindow[]> ReadWindowsAsync(long fromMs, long toMs)
    {
        foreach ((long firstMs, long lastMs) in await PiecesAsync(Windows, fromMs, toMs, chunksEach: 72))
        {
            WindowRow[] rows = await database.ReadRowsAsync<WindowRow>(Windows, firstMs, lastMs);
            QtWindow[] windows = InOrder(rows.Select(row => row.ToWindow()), window => window.StartMs, firstMs, lastMs);
            Dictionary<long, QtWindow> byStart = [];
            Array.ForEach(windows, window => byStart[window.StartMs] = window);
            foreach (WindowExtraRow extra in await database.ReadRowsAsync<WindowExtraRow>(Extras, firstMs, lastMs))
            {
                extra.AddTo(byStart.GetValueOrDefault(extra.StartUtcMs));
            }

            foreach (WindowRangeRow range in await database.ReadRowsAsync<WindowRangeRow>(Ranges, firstMs, lastMs))
            {
                range.AddTo(byStart.GetValueOrDefault(range.StartUtcMs));
            }

            yield return windows;
        }
    }

    public async IAsyncEnumerable<Beat[]> ReadBeatsAsync(long fromMs, long toMs)
    {
        foreach ((long firstMs, long lastMs) in await PiecesAsync(Beats, fromMs, toMs, chunksEach: 3))
        {
            BeatRow[] rows = await database.ReadRowsAsync<BeatRow>(Beats, firstMs, lastMs);
            yield return InOrder(rows.Select(row => row.ToBeat()), beat => beat.TimeMs, firstMs, lastMs);
        }
    }

    public Task<StoredSignal?> ReadSignalAsync(string entryId) =>
        database.ReadAsync(Signals, entryId, StoredJson.Default.StoredSignal);

    /// <summary>Rows are stored in order of arrival, which is nearly always that of time.</summary>
    private static T[] InOrder<T>(IEnumerable<T> items, Func<T, long> timeOf, long fromMs, long toMs)
    {
        T[] inside = [.. items.Where(item => timeOf(item) >= fromMs && timeOf(item) <= toMs)];
        for (int index = 1; index < inside.Length; index++)
        {
            if (timeOf(inside[index]) < timeOf(inside[index - 1]))
            {
                return [.. inside.OrderBy(timeOf)];
            }
        }

        return inside;
    }

    /// <summary>They are small enough that the screen stays alive.</summary>
    private async Task<IEnumerable<(long FirstMs, long LastMs)>> PiecesAsync(
        string store, long fromMs, long toMs, int chunksEach)
    {
        long[] chunkTimes = await database.ReadKeysAsync<long>(store);
        return chunkTimes.Where(time => time + ChunkMs > fromMs && time <= toMs).Chunk(chunksEach)
            .Select(piece => (Math.Max(fromMs, piece[0]), Math.Min(toMs, piece[^1] + ChunkMs - 1)));
    }
}
