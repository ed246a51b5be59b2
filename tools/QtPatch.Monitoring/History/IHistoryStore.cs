using QtPatch.Ecg;

namespace QtPatch.Monitoring;

/// <summary>
/// Where a <see cref="History"/> is kept. Times are UTC, in milliseconds since 1970, and a period includes both of its
/// ends. A failure is an <see cref="IOException"/> whose message names the cause in a wearer's words.
/// </summary>
internal interface IHistoryStore
{
    Task<StoredState> ReadStateAsync();

    /// <summary>
    /// Completes once all of it would outlast a power cut. If it throws, none of it has been written.
    /// </summary>
    Task WriteAsync(HistoryChanges changes);

    /// <summary>Those that start in the period, in order, and in pieces small enough to be held in memory.</summary>
    IAsyncEnumerable<QtWindow[]> ReadWindowsAsync(long fromMs, long toMs);

    /// <inheritdoc cref="ReadWindowsAsync"/>
    IAsyncEnumerable<Beat[]> ReadBeatsAsync(long fromMs, long toMs);

    /// <summary>Null if the entry has none.</summary>
    Task<StoredSignal?> ReadSignalAsync(string entryId);
}

/// <summary>All of a history that is small enough to be read at once. What has never been written is null.</summary>
/// <param name="SignalIds">The ids of the entries that have a signal.</param>
/// <param name="LatestWindowMs">The start of the latest window, or a time shortly before it.</param>
internal sealed record StoredState(
    DiaryEntry[] Entries, string[] SignalIds, Profile? Profile, string? Checkpoint, long? LatestWindowMs);

/// <summary>What one transaction writes. Beats and windows are added, and the rest replaces what was there.</summary>
internal sealed record HistoryChanges
{
    public Beat[] Beats { get; init; } = [];

    public QtWindow[] Windows { get; init; } = [];

    public DiaryEntry[] Entries { get; init; } = [];

    public (string EntryId, StoredSignal Signal)[] Signals { get; init; } = [];

    public string[] RemovedEntryIds { get; init; } = [];

    public Profile? Profile { get; init; }

    public string? Checkpoint { get; init; }
}
