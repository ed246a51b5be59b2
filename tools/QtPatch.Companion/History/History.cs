using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Companion;

/// <summary>
/// All that the phone keeps of one patch: in the database, and the part that screens show in memory too.
/// </summary>
internal sealed class History(Database database, Diary diary, Profile profile)
{
    private const string CheckpointKey = "checkpoint";
    private const string ProfileKey = "profile";

    private readonly HashSet<string> _signalIds = [];
    private bool _isClosed;

    public Diary Diary => diary;

    public Profile Profile => profile;

    public RecentWindows Windows { get; } = new();

    /// <summary>Where the client goes on from.</summary>
    public string? Checkpoint { get; private set; }

    /// <summary>A time after everything that is stored.</summary>
    public long EndMs =>
        Math.Max(Windows.Latest?.StartMs ?? 0, diary.Entries is [.., var last] ? last.TimeMs : 0)
        + (2 * QtWindow.FullDurationMs);

    /// <summary>Why the last write failed; null once one has succeeded.</summary>
    public string? Problem { get; private set; }

    /// <summary>Changes whenever the trend may look different.</summary>
    public int Revision { get; private set; }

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

    public static async Task<History> OpenAsync(Database database, string name)
    {
        await database.OpenAsync(name);
        var diary = new Diary(await database.ReadAllAsync(Database.Diary, StoredJson.Default.DiaryEntry));
        Profile? profile = await database.ReadAsync(Database.State, ProfileKey, StoredJson.Default.Profile);
        var history = new History(database, diary, profile ?? new Profile("", new PatchSettings(), null, null))
        {
            Checkpoint = await database.ReadAsync(Database.State, CheckpointKey, StoredJson.Default.String),
        };
        history._signalIds.UnionWith(await database.ReadKeysAsync<string>(Database.Signals));
        if (await database.ReadKeysAsync<long>(Database.Windows) is [.., long lastMs])
        {
            history.Windows.Add(
                await StoredRows.WindowsAsync(database, lastMs - RecentWindows.SpanMs, lastMs + Database.ChunkMs));
        }

        return history;
    }

    public bool HasOwnSignal(DiaryEntry entry) => _signalIds.Contains(entry.Id);

    public bool HasEcg(DiaryEntry entry) => HasOwnSignal(entry) || diary.EcgAt(entry) is not null;

    /// <summary>Those that start in the period, all by the formula that is set now.</summary>
    public async Task<QtWindow[]> ReadWindowsAsync(long fromMs, long toMs)
    {
        IEnumerable<QtWindow> windows = Windows.Holds(fromMs)
            ? Windows.Between(fromMs, toMs)
            : await StoredRows.WindowsAsync(database, fromMs, toMs);
        return [.. windows.Select(new QtcRestater(profile.Settings.Ecg.QtcFormula, diary.SettingsChanges).Restate)];
    }

    /// <summary>Writes the batch and its checkpoint as one. The client acknowledges it only if this succeeds.</summary>
    public async Task StoreAsync(PatchBatch batch, long nowMs)
    {
        BeatRow[] beats = [.. batch.Beats.Select(beat => new BeatRow(beat.Value, beat.Utc.ToUnixTimeMilliseconds()))];
        QtWindow[] windows =
            [.. batch.Windows.Select(window => WindowExtraRow.Copy(window.Value, window.Utc.ToUnixTimeMilliseconds()))];
        Database.Changes changes = Append(new Database.Changes(), windows)
            .Append(Database.Beats, beats)
            .Put(Database.State, CheckpointKey, batch.Checkpoint, StoredJson.Default.String);
        Enter(changes, [.. EntriesOf(batch, nowMs)]);
        if (windows.Length > 0 || batch.Alerts.Count > 0)
        {
            Enter(changes, [.. AlertsOnBounds(windows)]);
        }

        foreach (Received<StoredEcg> ecg in batch.Ecgs)
        {
            var signal = new StoredSignal(null, null) { Ecg = ecg.Value.ToBytes() };
            changes.Put(Database.Signals, PatchEntries.Of(ecg).Id, signal, StoredJson.Default.StoredSignal);
        }

        await WriteAsync(changes);
        Checkpoint = batch.Checkpoint;
        _signalIds.UnionWith(batch.Ecgs.Select(ecg => PatchEntries.Of(ecg).Id));
        Remember(windows);
    }

    /// <summary>Keeps those of the patch's five-minute means for whose time no window has arrived.</summary>
    public async Task FillGapsAsync(IEnumerable<QtWindow> means)
    {
        QtWindow[] missing = [.. means.Where(mean => Windows.IsGap(mean.StartMs, mean.EndMs()))];
        await WriteAsync(Append(new Database.Changes(), missing));
        Remember(missing);
    }

    /// <summary>The entries show at once, even if they cannot be written.</summary>
    public Task SaveAsync(params DiaryEntry[] entries) => WriteAsync(Enter(new Database.Changes(), entries));

    public Task SaveAsync(Profile changed)
    {
        profile = changed;
        Revision++;
        return WriteAsync(new Database.Changes().Put(Database.State, ProfileKey, changed, StoredJson.Default.Profile));
    }

    public async Task SaveAsync(DiaryEntry entry, StoredSignal signal)
    {
        await WriteAsync(
            new Database.Changes().Put(Database.Signals, entry.Id, signal, StoredJson.Default.StoredSignal));
        _signalIds.Add(entry.Id);
    }

    public async Task RemoveAsync(DiaryEntry entry)
    {
        await WriteAsync(new Database.Changes().Delete(Database.Diary, entry.Id));
        diary.Remove(entry);
        Revision++;
    }

    /// <summary>Work still under way must not write to a history that has been deleted, or to the next one.</summary>
    public void Close() => _isClosed = true;

    private static Database.Changes Append(Database.Changes changes, QtWindow[] windows) => changes
        .Append<WindowRow>(Database.Windows, [.. windows.Select(window => new WindowRow(window, window.StartMs))])
        .Append<WindowExtraRow>(Database.Extras, [.. windows.Select(window => new WindowExtraRow(window))]);

    private IEnumerable<DiaryEntry> EntriesOf(PatchBatch batch, long nowMs)
    {
        DiaryEntry[] entries =
        [
            .. batch.Alerts.Select(alert => PatchEntries.Of(alert, nowMs)),
            .. batch.Notices.Select(notice => PatchEntries.Of(notice, nowMs)),
            .. batch.Losses.Select(loss => PatchEntries.Of(loss, nowMs)),
            .. batch.Ecgs.Select(PatchEntries.Of),
            .. from symptom in batch.Symptoms
               let entry = PatchEntries.Of(symptom, nowMs)
               where diary.Find(entry.Id) is not null || !diary.IsEcho(symptom, entry.TimeMs)
               select entry,
        ];

        // An event shows before it is stored, and may have been acknowledged since.
        return entries.Select(entry => diary.Find(entry.Id) ?? entry);
    }

    /// <summary>An alert does not say that its QTc is a bound. Its window does, which may come after it.</summary>
    private IEnumerable<DiaryEntry> AlertsOnBounds(QtWindow[] arriving) =>
        from alert in diary.Of(DiaryKind.AlertStarted)
        where alert is { QtcMs: not null, IsBound: null }
        let stored = Windows.Between(alert.TimeMs - (2 * QtWindow.FullDurationMs), alert.TimeMs)
        where stored.Concat(arriving).Any(window =>
            window.QtcAtLeastMs == alert.QtcMs && Math.Abs(window.EndMs() - alert.TimeMs) < QtWindow.FullDurationMs / 2)
        select alert with { IsBound = true };

    private Database.Changes Enter(Database.Changes changes, DiaryEntry[] entries)
    {
        foreach (DiaryEntry entry in entries)
        {
            diary.Put(entry);
            changes.Put(Database.Diary, entry.Id, entry, StoredJson.Default.DiaryEntry);
            Revision++;
        }

        return changes;
    }

    private void Remember(QtWindow[] windows)
    {
        Windows.Add(windows);
        Revision += windows.Length;
    }

    private async Task WriteAsync(Database.Changes changes)
    {
        if (_isClosed)
        {
            throw new IOException("The history has been closed.");
        }

        try
        {
            await database.WriteAsync(changes);
            Problem = null;
        }
        catch (IOException failure)
        {
            Problem = failure.Message;
            throw;
        }
    }
}
