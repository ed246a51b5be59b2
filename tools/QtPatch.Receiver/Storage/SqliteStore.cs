using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Data.Sqlite;
using QtPatch.Ecg;
using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>A history in SQLite, and which of its warnings the alert command has been told of. Calls block.</summary>
internal sealed class SqliteStore(DatabaseFile file) : IHistoryStore
{
    private const string CheckpointId = "checkpoint";
    private const string ProfileId = "profile";

    public long? ReadFirstBeatMs() => ReadTime("SELECT min(time_ms) FROM beats");

    public Task<StoredState> ReadStateAsync() => Task.FromResult(file.Guard(() => new StoredState(
        [.. Read(StoredJson.Default.DiaryEntry, "SELECT json FROM diary ORDER BY rowid")],
        [.. file.Query<string>("SELECT id FROM signals")],
        Read(StoredJson.Default.Profile, "SELECT json FROM state WHERE id = $0", ProfileId).SingleOrDefault(),
        Read(StoredJson.Default.String, "SELECT json FROM state WHERE id = $0", CheckpointId).SingleOrDefault(),
        ReadTime("SELECT max(time_ms) FROM windows"))));

    public Task WriteAsync(HistoryChanges changes)
    {
        file.Guard(() =>
        {
            using SqliteTransaction transaction = file.Connection.BeginTransaction();
            Write(changes);
            transaction.Commit();
        });
        return Task.CompletedTask;
    }

    public IAsyncEnumerable<QtWindow[]> ReadWindowsAsync(long fromMs, long toMs) =>
        Guarded(Columns.Windows.Select(file.Connection, fromMs, toMs)).ToAsyncEnumerable();

    public IAsyncEnumerable<Beat[]> ReadBeatsAsync(long fromMs, long toMs) =>
        Guarded(Columns.Beats.Select(file.Connection, fromMs, toMs)).ToAsyncEnumerable();

    public Task<StoredSignal?> ReadSignalAsync(string entryId) => Task.FromResult(file.Guard(() =>
        Read(StoredJson.Default.StoredSignal, "SELECT json FROM signals WHERE id = $0", entryId).SingleOrDefault()));

    public List<string> ReadCallsMade() => file.Guard(() => file.Query<string>("SELECT id FROM calls_made"));

    public void NoteCallMade(string entryId) =>
        file.Guard(() => file.Execute("INSERT OR IGNORE INTO calls_made VALUES ($0)", entryId));

    private void Write(HistoryChanges changes)
    {
        Columns.Beats.Insert(file.Connection, changes.Beats);
        Columns.Windows.Insert(file.Connection, changes.Windows);
        Array.ForEach(changes.Entries, entry => Put("diary", entry.Id, entry, StoredJson.Default.DiaryEntry));
        Array.ForEach(changes.RemovedEntryIds, id => file.Execute("DELETE FROM diary WHERE id = $0", id));
        foreach ((string entryId, StoredSignal signal) in changes.Signals)
        {
            Put("signals", entryId, signal, StoredJson.Default.StoredSignal);
        }

        if (changes.Profile is not null)
        {
            Put("state", ProfileId, changes.Profile, StoredJson.Default.Profile);
        }

        if (changes.Checkpoint is not null)
        {
            Put("state", CheckpointId, changes.Checkpoint, StoredJson.Default.String);
        }
    }

    private void Put<T>(string table, string id, T document, JsonTypeInfo<T> type) => file.Execute(
        $"INSERT INTO {table} VALUES ($0, $1) ON CONFLICT DO UPDATE SET json = $1",
        id,
        JsonSerializer.Serialize(document, type));

    private IEnumerable<T> Read<T>(JsonTypeInfo<T> type, string sql, params object[] arguments) => file
        .Query<string>(sql, arguments)
        .Select(json => JsonSerializer.Deserialize(json, type) ?? throw file.Damaged("a document is empty"));

    private long? ReadTime(string sql) => file.Guard(() => file.Query<long>(sql)) is [long timeMs] ? timeMs : null;

    private IEnumerable<T> Guarded<T>(IEnumerable<T> pieces)
    {
        using IEnumerator<T> reading = pieces.GetEnumerator();
        while (file.Guard(reading.MoveNext))
        {
            yield return reading.Current;
        }
    }
}
