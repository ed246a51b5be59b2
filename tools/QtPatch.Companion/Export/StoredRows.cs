using QtPatch.Ecg;

namespace QtPatch.Companion;

/// <summary>Reads the history from a time on, in order, in pieces small enough that the screen stays alive.</summary>
internal static class StoredRows
{
    public static IAsyncEnumerable<QtWindow[]> WindowsAsync(Database database, long fromMs) => ReadAsync(
        database, Database.Windows, fromMs, chunksAPiece: 24, (WindowRow row) => row.ToWindow(), one => one.StartMs);

    public static IAsyncEnumerable<Beat[]> BeatsAsync(Database database, long fromMs) => ReadAsync(
        database, Database.Beats, fromMs, chunksAPiece: 3, (BeatRow row) => row.ToBeat(), beat => beat.TimeMs);

    private static async IAsyncEnumerable<T[]> ReadAsync<TRow, T>(
        Database database, string store, long fromMs, int chunksAPiece, Func<TRow, T> read, Func<T, long> timeOf)
        where TRow : unmanaged
    {
        long[] chunkTimes = await database.ReadChunkTimesAsync(store);
        foreach (long[] piece in chunkTimes.Where(time => time + Database.ChunkMs > fromMs).Chunk(chunksAPiece))
        {
            TRow[] rows = await database.ReadRowsAsync<TRow>(store, piece[0], piece[^1]);
            yield return [.. rows.Select(read).Where(item => timeOf(item) >= fromMs).OrderBy(timeOf)];
        }
    }
}
