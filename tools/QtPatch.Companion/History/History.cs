using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Companion;

/// <summary>
/// All that the phone keeps of one patch: in the database, and the part that screens show in memory too.
/// </summary>
internal sealed class History(Database database, Diary diary, Profile profile)
{
    private const string CheckpointKey = "checkpoint";
    private const string ProfileKey = "profile";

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

    public static async Task<History> OpenAsync(Database database, string name)
    {
        await database.OpenAsync(name);
        var diary = new Diary(await database.ReadAllAsync(Database.Diary, StoredJson.Default.DiaryEntry));
        Profile? profile = await database.ReadAsync(Database.State, ProfileKey, StoredJson.Default.Profile);
        var history = new History(database, diary, profile ?? new Profile("", new PatchSettings(), null, null))
        {
            Checkpoint = await database.ReadAsync(Database.State, CheckpointKey, StoredJson.Default.String),
        };
        if (await database.ReadChunkTimesAsync(Database.Windows) is [.., long lastMs])
        {
            history.Windows.Add(
                await database.ReadRowsAsync<WindowRow>(Database.Windows, lastMs - RecentWindows.SpanMs, lastMs));
        }

        return history;
    }

    /// <summary>Writes the batch and its checkpoint as one. The client acknowledges it only if this succeeds.</summary>
    public async Task StoreAsync(PatchBatch batch, long nowMs)
    {
        BeatRow[] beats = [.. batch.Beats.Select(beat => new BeatRow(beat.Value, beat.Utc.ToUnixTimeMilliseconds()))];
        WindowRow[] windows = [.. batch.Windows.Select(WindowRow.Of)];
        DiaryEntry[] entries =
        [
            .. batch.Alerts.Select(alert => DiaryEntry.Of(alert, nowMs)),
            .. batch.Symptoms.Select(symptom => DiaryEntry.Of(symptom, nowMs)),
            .. batch.Losses.Select(loss => DiaryEntry.Of(loss, nowMs)),
        ];

        // An alert shows before it is stored, and may have been acknowledged since.
        await WriteAsync(Enter([.. entries.Select(entry => diary.Find(entry.Id) ?? entry)])
            .Append(Database.Beats, beats)
            .Append(Database.Windows, windows)
            .Put(Database.State, CheckpointKey, batch.Checkpoint, StoredJson.Default.String));
        Checkpoint = batch.Checkpoint;
        Remember(windows);
    }

    /// <summary>Where windows never arrived, takes the patch's five-minute means in their place.</summary>
    public async Task FillGapsAsync(IEnumerable<TrendPoint> points)
    {
        List<WindowRow> rows = [];
        foreach (TrendPoint point in points)
        {
            if (point.Utc?.ToUnixTimeMilliseconds() is long startMs
                && Windows.IsGap(startMs, startMs + TrendPoint.DurationMs))
            {
                var mean = new QtWindow
                {
                    DurationMs = TrendPoint.DurationMs,
                    BeatCount = Measure.Absent,
                    AveragedBeatCount = Measure.Absent,
                    RrMs = point.RrMs,
                    QtcMs = point.QtcMs,
                    Level = Qtc.LevelOf(profile.Settings.Ecg, point.QtcMs),
                };
                rows.Add(new WindowRow(mean, startMs));
            }
        }

        await WriteAsync(new Database.Changes().Append<WindowRow>(Database.Windows, [.. rows]));
        Remember([.. rows]);
    }

    /// <summary>The entries show at once, even if they cannot be written.</summary>
    public Task SaveAsync(params DiaryEntry[] entries) => WriteAsync(Enter(entries));

    public Task SaveAsync(Profile changed)
    {
        profile = changed;
        Revision++;
        return WriteAsync(new Database.Changes().Put(Database.State, ProfileKey, changed, StoredJson.Default.Profile));
    }

    public Task SaveAsync(DiaryEntry entry, StoredSignal signal) =>
        WriteAsync(new Database.Changes().Put(Database.Signals, entry.Id, signal, StoredJson.Default.StoredSignal));

    /// <summary>Work still under way must not write to a history that has been deleted, or to the next one.</summary>
    public void Close() => _isClosed = true;

    private Database.Changes Enter(DiaryEntry[] entries)
    {
        var changes = new Database.Changes();
        foreach (DiaryEntry entry in entries)
        {
            diary.Put(entry);
            changes.Put(Database.Diary, entry.Id, entry, StoredJson.Default.DiaryEntry);
            Revision++;
        }

        return changes;
    }

    private void Remember(WindowRow[] windows)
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
