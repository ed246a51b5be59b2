using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>
/// All that is kept of one patch: in the store, and the part that screens show in memory too. An entry or a profile
/// that cannot be written shows all the same, and goes with the next write.
/// </summary>
internal sealed class History(IHistoryStore store, Diary diary, Profile profile)
{
    private readonly HashSet<string> _signalIds = [];
    private readonly HashSet<string> _unsavedIds = [];
    private bool _isProfileUnsaved;
    private bool _hasBatchFailed;
    private bool _isClosed;

    public IHistoryStore Store => store;

    public Diary Diary => diary;

    public Profile Profile => profile;

    public RecentWindows Windows { get; } = new();

    /// <summary>Where the client goes on from.</summary>
    public string? Checkpoint { get; private set; }

    /// <summary>A time after everything that is stored.</summary>
    public long EndMs =>
        Math.Max(Windows.Latest?.StartMs ?? 0, diary.Entries is [.., var last] ? last.TimeMs : 0)
        + (2 * QtWindow.FullDurationMs);

    /// <summary>Why something could not be written; null once it has been.</summary>
    public string? Problem { get; private set; }

    /// <summary>Changes whenever the trend may look different.</summary>
    public int Revision { get; private set; }

    /// <summary>Brings older results to the formula that is set now.</summary>
    public QtcRestater Restater => new(profile.Settings.Ecg.QtcFormula, diary.SettingsChanges);

    /// <summary>The patch learnt the baseline, or is learning it, after the medicine had been started.</summary>
    public bool IsBaselineDoubtful
    {
        get
        {
            DiaryEntry? last = diary.Entries.LastOrDefault(entry =>
                entry.Notice is NoticeKind.BaselineLearnt or NoticeKind.BaselineSet);
            bool followsDose = diary.Of(DiaryKind.Dose).Any(dose => dose.TimeMs < last?.TimeMs);
            return last?.Notice != NoticeKind.BaselineSet && (profile.TookMedicineFirst || followsDose);
        }
    }

    /// <param name="isOnlyForReport">Then <see cref="Windows"/> stays empty, since a report reads the store.</param>
    public static async Task<History> OpenAsync(IHistoryStore store, bool isOnlyForReport = false)
    {
        StoredState state = await store.ReadStateAsync();
        Profile profile = state.Profile ?? new Profile("", new PatchSettings(), null, null);
        var history = new History(store, new Diary(state.Entries), profile) { Checkpoint = state.Checkpoint };
        history._signalIds.UnionWith(state.SignalIds);
        if (!isOnlyForReport && state.LatestWindowMs is long latestMs)
        {
            await foreach (QtWindow[] windows in store.ReadWindowsAsync(latestMs - RecentWindows.SpanMs, long.MaxValue))
            {
                history.Windows.Add(windows);
            }
        }

        return history;
    }

    public bool HasOwnSignal(DiaryEntry entry) => _signalIds.Contains(entry.Id);

    public bool HasEcg(DiaryEntry entry) => HasOwnSignal(entry) || diary.EcgAt(entry) is not null;

    /// <summary>Those that start in the period, all by the formula that is set now.</summary>
    public async Task<QtWindow[]> ReadWindowsAsync(long fromMs, long toMs)
    {
        List<QtWindow> windows = [];
        if (Windows.Holds(fromMs))
        {
            windows = Windows.Between(fromMs, toMs);
        }
        else
        {
            await foreach (QtWindow[] piece in store.ReadWindowsAsync(fromMs, toMs))
            {
                windows.AddRange(piece);
            }
        }

        return [.. windows.Select(Restater.Restate)];
    }

    /// <summary>Writes the batch and its checkpoint as one. The client acknowledges it only if this succeeds.</summary>
    public async Task StoreAsync(PatchBatch batch, long nowMs)
    {
        QtWindow[] windows = [.. batch.Windows.Select(PatchEntries.InUtc)];
        Enter(EntriesOf(batch, nowMs));
        if (windows.Length > 0 || batch.Alerts.Count > 0)
        {
            Enter([.. AlertsOnBounds(windows)]);
        }

        await WriteAsync(new HistoryChanges
        {
            Beats = [.. batch.Beats.Select(PatchEntries.InUtc)],
            Windows = windows,
            Signals = [.. batch.Ecgs.Select(ecg => (PatchEntries.Of(ecg).Id, StoredSignal.Of(ecg.Value)))],
            Checkpoint = batch.Checkpoint,
        });
    }

    /// <summary>Keeps those of the patch's five-minute means for whose time no window has arrived.</summary>
    public Task FillGapsAsync(IEnumerable<QtWindow> means) =>
        WriteAsync(
            new HistoryChanges { Windows = [.. means.Where(mean => Windows.IsGap(mean.StartMs, mean.EndMs()))] });

    /// <summary>Shows the entries at once, and has them written with whatever is written next.</summary>
    public void Enter(params DiaryEntry[] entries)
    {
        foreach (DiaryEntry entry in entries)
        {
            diary.Put(entry);
            _unsavedIds.Add(entry.Id);
            Revision++;
        }

        if (entries.Length > 0)
        {
            Enter([.. diary.FindUnmarkedSeriousSymptoms().Select(symptom => symptom with { NeedsHelp = true })]);
        }
    }

    /// <summary>Writes these entries, if any, and all that could not be written before.</summary>
    public Task SaveAsync(params DiaryEntry[] entries)
    {
        Enter(entries);
        return _unsavedIds.Count > 0 || _isProfileUnsaved ? WriteAsync(new HistoryChanges()) : Task.CompletedTask;
    }

    public Task SaveAsync(Profile changed)
    {
        (profile, _isProfileUnsaved) = (changed, true);
        Revision++;
        return SaveAsync();
    }

    public Task SaveAsync(DiaryEntry entry, StoredSignal signal) =>
        WriteAsync(new HistoryChanges { Signals = [(entry.Id, signal)] });

    public async Task RemoveAsync(DiaryEntry entry)
    {
        await WriteAsync(new HistoryChanges { RemovedEntryIds = [entry.Id] });
        diary.Remove(entry.Id);
        Revision++;
    }

    /// <summary>Work still under way must not write to a history that has been deleted, or to the next one.</summary>
    public void Close() => _isClosed = true;

    private DiaryEntry[] EntriesOf(PatchBatch batch, long nowMs)
    {
        DiaryEntry[] entries =
        [
            .. batch.Alerts.Select(alert => PatchEntries.Of(alert, nowMs)),
            .. batch.Notices.Select(notice => PatchEntries.Of(notice, nowMs)),
            .. batch.Losses.Select(loss => PatchEntries.Of(loss, nowMs)),
            .. batch.Ecgs.Select(PatchEntries.Of),
            .. from symptom in batch.Symptoms
               let entry = PatchEntries.Of(symptom, nowMs)
               where !diary.IsEcho(symptom, entry.TimeMs)
               select entry,
        ];

        // An event shows before it is stored, and may have been acknowledged since.
        return [.. entries.Where(entry => diary.Find(entry.Id) is null)];
    }

    /// <summary>An alert does not say that its QTc is a bound. Its window does, which may come after it.</summary>
    private IEnumerable<DiaryEntry> AlertsOnBounds(QtWindow[] arriving) =>
        from alert in diary.Of(DiaryKind.AlertStarted)
        where alert is { QtcMs: not null, IsBound: null }
        let stored = Windows.Between(alert.TimeMs - (2 * QtWindow.FullDurationMs), alert.TimeMs)
        where stored.Concat(arriving).Any(window =>
            window.QtcAtLeastMs == alert.QtcMs && Math.Abs(window.EndMs() - alert.TimeMs) < QtWindow.FullDurationMs / 2)
        select alert with { IsBound = true };

    private async Task WriteAsync(HistoryChanges changes)
    {
        if (_isClosed)
        {
            throw new IOException("The history has been closed.");
        }

        // They stay unsaved until they are safe, so that a batch that overtakes a failing write takes them along.
        changes = changes with
        {
            Entries = [.. _unsavedIds.Except(changes.RemovedEntryIds).Select(diary.Find).OfType<DiaryEntry>()],
            Profile = _isProfileUnsaved ? profile : null,
        };
        try
        {
            await store.WriteAsync(changes);
        }
        catch (IOException failure)
        {
            Problem = failure.Message;
            _hasBatchFailed |= changes.Checkpoint is not null;
            throw;
        }

        NoteWritten(changes);
    }

    private void NoteWritten(HistoryChanges changes)
    {
        _unsavedIds.ExceptWith(changes.RemovedEntryIds);
        _unsavedIds.ExceptWith(changes.Entries.Where(entry => diary.Find(entry.Id) == entry).Select(entry => entry.Id));
        _isProfileUnsaved &= changes.Profile != profile;
        _signalIds.UnionWith(changes.Signals.Select(signal => signal.EntryId));
        Windows.Add(changes.Windows);
        Revision += changes.Windows.Length;
        Checkpoint = changes.Checkpoint ?? Checkpoint;

        // A store that has room for an entry may still have none for a batch.
        _hasBatchFailed &= changes.Checkpoint is null;
        Problem = _hasBatchFailed ? Problem : null;
    }
}
