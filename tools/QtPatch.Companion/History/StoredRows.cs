using QtPatch.Ecg;

namespace QtPatch.Companion;

/// <summary>Reads the history from a time on, in order, in pieces small enough that the screen stays alive.</summary>
internal static class StoredRows
{
    public static async IAsyncEnumerable<QtWindow[]> WindowsAsync(Database database, long fromMs)
    {
        foreach ((long firstMs, long lastMs) in await PiecesAsync(database, Database.Windows, fromMs, chunksEach: 24))
        {
            yield return await WindowsAsync(database, firstMs, lastMs);
        }
    }

    /// <summary>Those that start in the period, both ends included.</summary>
    public static async Task<QtWindow[]> WindowsAsync(Database database, long fromMs, long toMs)
    {
        WindowRow[] rows = await database.ReadRowsAsync<WindowRow>(Database.Windows, fromMs, toMs);
        QtWindow[] windows = InOrder(rows.Select(row => row.ToWindow()), window => window.StartMs, fromMs, toMs);
        Dictionary<long, WindowExtraRow> extras = [];
        foreach (WindowExtraRow extra in await database.ReadRowsAsync<WindowExtraRow>(Database.Extras, fromMs, toMs))
        {
            extras[extra.StartUtcMs] = extra;
        }

        foreach (QtWindow window in windows)
        {
            if (extras.TryGetValue(window.StartMs, out WindowExtraRow extra))
            {
                extra.AddTo(window);
            }
        }

        return windows;
    }

    public static async IAsyncEnumerable<Beat[]> BeatsAsync(Database database, long fromMs)
    {
        foreach ((long firstMs, long lastMs) in await PiecesAsync(database, Database.Beats, fromMs, chunksEach: 3))
        {
            BeatRow[] rows = await database.ReadRowsAsync<BeatRow>(Database.Beats, firstMs, lastMs);
            yield return InOrder(rows.Select(row => row.ToBeat()), beat => beat.TimeMs, firstMs, lastMs);
        }
    }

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

    private static async Task<IEnumerable<(long FirstMs, long LastMs)>> PiecesAsync(
        Database database, string store, long fromMs, int chunksEach)
    {
        long[] chunkTimes = await database.ReadKeysAsync<long>(store);
        return chunkTimes.Where(time => time + Database.ChunkMs > fromMs).Chunk(chunksEach)
            .Select(piece => (Math.Max(fromMs, piece[0]), piece[^1] + Database.ChunkMs - 1));
    }
}
