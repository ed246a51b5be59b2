using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace QtPatch.Monitoring.Tests;

/// <summary>A store that keeps documents as JSON, as the real ones do, and that can be full.</summary>
internal sealed class MemoryStore : IHistoryStore
{
    private readonly Dictionary<string, DiaryEntry> _entries = [];
    private readonly Dictionary<string, StoredSignal> _signals = [];
    private Profile _profile;
    private string _checkpoint;

    public List<Beat> Beats { get; } = [];

    public List<QtWindow> Windows { get; } = [];

    /// <summary>Which writes fail.</summary>
    public Func<HistoryChanges, bool> Refuses { get; set; } = _ => false;

    /// <summary>A real store takes time, in which other work goes on.</summary>
    public Action WhileReadingSignal { get; set; } = () => { };

    public Task<StoredState> ReadStateAsync() => Task.FromResult(new StoredState(
        [.. _entries.Values], [.. _signals.Keys], _profile, _checkpoint, Windows.Max(window => (long?)window.StartMs)));

    public Task WriteAsync(HistoryChanges changes)
    {
        if (Refuses(changes))
        {
            throw new IOException("The store is full.");
        }

        Beats.AddRange(changes.Beats);
        Windows.AddRange(changes.Windows);
        Array.ForEach(changes.Entries, entry => _entries[entry.Id] = Copy(entry, StoredJson.Default.DiaryEntry));
        Array.ForEach(
            changes.Signals, one => _signals[one.EntryId] = Copy(one.Signal, StoredJson.Default.StoredSignal));
        Array.ForEach(changes.RemovedEntryIds, id => _entries.Remove(id));
        _profile = changes.Profile is null ? _profile : Copy(changes.Profile, StoredJson.Default.Profile);
        _checkpoint = changes.Checkpoint ?? _checkpoint;
        return Task.CompletedTask;
    }

    public IAsyncEnumerable<QtWindow[]> ReadWindowsAsync(long fromMs, long toMs) =>
        Read(Windows, window => window.StartMs, fromMs, toMs);

    public IAsyncEnumerable<Beat[]> ReadBeatsAsync(long fromMs, long toMs) =>
        Read(Beats, beat => beat.TimeMs, fromMs, toMs);

    public Task<StoredSignal> ReadSignalAsync(string entryId)
    {
        WhileReadingSignal();
        return Task.FromResult(_signals.GetValueOrDefault(entryId));
    }

    private static T Copy<T>(T document, JsonTypeInfo<T> type) =>
        JsonSerializer.Deserialize(JsonSerializer.Serialize(document, type), type);

    private static IAsyncEnumerable<T[]> Read<T>(List<T> all, Func<T, long> timeOf, long fromMs, long toMs) =>
        all.Where(one => timeOf(one) >= fromMs && timeOf(one) <= toMs).OrderBy(timeOf).Chunk(100).ToAsyncEnumerable();
}
