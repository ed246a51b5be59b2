using QtPatch.Client;
using QtPatch.Monitoring;
using QtPatch.Protocol;

namespace QtPatch.Receiver;

/// <summary>
/// When the alarm stops although nobody has acknowledged it, since a receiver may have no keyboard. An alert about the
/// heart has no limit while it lasts.
/// </summary>
internal sealed class SoundLimits
{
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongestTrial = TimeSpan.FromSeconds(15);

    private readonly PatchSession _session;

    /// <summary>By the entry's id, the timestamp from which its limit runs.</summary>
    private Dictionary<string, long> _since = [];

    public SoundLimits(PatchSession session)
    {
        _session = session;
        session.Client.NoticeReceived += OnNotice;
    }

    /// <summary>Call it once a second.</summary>
    public void Review()
    {
        DiaryEntry[] limited = [.. _session.Warnings.Unseen.Where(HasLimit).Select(warning => warning.Entry)];
        _since = limited.ToDictionary(
            entry => entry.Id, entry => _since.GetValueOrDefault(entry.Id, _session.Time.GetTimestamp()));
        MarkSeen(limited.Where(entry => _session.Time.GetElapsedTime(_since[entry.Id]) >= LimitOf(entry)));
    }

    private static TimeSpan LimitOf(DiaryEntry entry) => entry.Kind == DiaryKind.Trial ? LongestTrial : Longest;

    private static bool HasLimit(Warning warning) =>
        warning.HasEnded || warning.IsTechnical || warning.Entry.Kind != DiaryKind.AlertStarted;

    /// <summary>Whoever holds the patch's button is awake, and knows of the alerts that it is sounding for.</summary>
    private void OnNotice(NoticeEvent notice)
    {
        if (notice.Kind == NoticeKind.Quieted)
        {
            MarkSeen(_session.History.Diary.Unacknowledged.Where(entry =>
                entry.Kind == DiaryKind.AlertStarted && entry.TimeMs <= notice.Utc?.ToUnixTimeMilliseconds()));
        }
    }

    private void MarkSeen(IEnumerable<DiaryEntry> entries)
    {
        if (entries.ToArray() is [_, ..] seen)
        {
            _session.Chores.Start(() => _session.Warnings.MarkSeenAsync(seen));
        }
    }
}
