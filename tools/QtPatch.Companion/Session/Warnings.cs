using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Companion;

/// <summary>Something that the wearer must see, and whether it still holds.</summary>
internal sealed record Warning(DiaryEntry Entry, Advice Advice, bool HasEnded)
{
    /// <summary>It is about the patch or the link, and not the heart.</summary>
    public bool IsTechnical => Entry.Kind is DiaryKind.Overdue or DiaryKind.Notice
        || (Entry.Alert & AlertGroups.Technical) != 0;
}

/// <summary>
/// Makes sure that an alert, or the loss of monitoring, reaches the wearer: on the screen, by sound and vibration, and
/// as a notification. It does not wait for the store, since a full phone must still warn.
/// </summary>
internal sealed class Warnings
{
    private readonly PatchSession _session;
    private readonly BrowserPage _page;
    private bool _isOverdue;
    private bool _isClosed;

    public Warnings(PatchSession session, BrowserPage page)
    {
        (_session, _page) = (session, page);
        session.Client.AlertReceived += alert => Raise(PatchEntries.Of(alert, session.NowMs));
        session.Client.NoticeReceived += notice => Raise(PatchEntries.Of(notice, session.NowMs));
        session.Client.SymptomReceived += OnSymptom;
        session.Client.OverdueChanged += OnOverdueChanged;
        session.Client.StatusReceived += _ => OnOverdueChanged(isOverdue: false);
    }

    /// <summary>Those that have not been acknowledged: the gravest first, and of equals the newest.</summary>
    public Warning[] Unseen =>
    [
        .. Diary.Unacknowledged.Select(Describe)
            .OrderByDescending(warning => (Gravity(warning), !warning.HasEnded, warning.Entry.TimeMs)),
    ];

    /// <summary>What still holds, whether it has been acknowledged or not. The gravest comes first.</summary>
    public IEnumerable<Advice> Standing
    {
        get
        {
            Alerts[] active = [.. Enum.GetValues<Alerts>().Where(alert => (_session.ActiveAlerts & alert) != 0)];
            IEnumerable<Advice> alerts = active.Select(Advice.For).OrderByDescending(advice => advice.Call);
            return _isOverdue ? alerts.Append(Advice.Overdue) : alerts;
        }
    }

    private Diary Diary => _session.History.Diary;

    public async Task AcknowledgeAsync()
    {
        _page.WithdrawNotifications();
        DiaryEntry[] seen = [.. Diary.Unacknowledged.Select(entry => entry with { Acknowledged = true })];
        Task saving = _session.History.SaveAsync(seen);
        UpdateAlarm();
        if (_session.Client.Status?.IsSounding == true)
        {
            await Failures.AttemptAsync(_session.Client.QuietAsync);
        }

        await saving;
    }

    /// <summary>Sounds while an alert is unseen; for one about the patch, only as long as it lasts.</summary>
    public void UpdateAlarm()
    {
        Warning? loudest = Unseen.FirstOrDefault(warning =>
            !_isClosed && warning.Entry.Kind != DiaryKind.Symptom && !(warning.IsTechnical && warning.HasEnded));
        _page.SetAlarm(loudest switch
        {
            null => Alarm.Off,
            { Advice.Call: Call.Emergency } => Alarm.Urgent,
            _ => Alarm.Ordinary,
        });
    }

    /// <summary>For a link that has failed for good, too, since then there is no point in waiting.</summary>
    public async void OnOverdueChanged(bool isOverdue)
    {
        if (isOverdue == _isOverdue || !_session.HasConnected || _isClosed)
        {
            return;
        }

        _isOverdue = isOverdue;
        DiaryEntry entry = isOverdue
            ? DiaryEntry.New(DiaryKind.Overdue, _session.NowMs)
            : DiaryEntry.New(DiaryKind.Notice, _session.NowMs, "Contact with the patch is back");
        Raise(entry);
        await Failures.AttemptAsync(() => _session.History.SaveAsync(entry));
    }

    public void Close()
    {
        _isClosed = true;
        UpdateAlarm();
    }

    private static int Gravity(Warning warning) => warning.IsTechnical ? 0 : (int)warning.Advice.Call;

    private Warning Describe(DiaryEntry entry) => entry.Kind switch
    {
        DiaryKind.Symptom => new Warning(entry, Advice.SeekHelp, HasEnded: false),
        DiaryKind.Overdue => new Warning(entry, Advice.Overdue, !_isOverdue && _session.Client.IsConnected),
        DiaryKind.Notice => new Warning(entry, Advice.Stopped, _session.Client.Status?.State == PatchState.Measuring),
        _ => new Warning(entry, Advice.For(entry.Alert), HasEnded(entry)),
    };

    /// <summary>By the diary, because an alert can arrive before the status that shows it.</summary>
    private bool HasEnded(DiaryEntry alert) => !Diary.Episodes.Exists(episode =>
        episode.Alert == alert.Alert && episode.StartMs == alert.TimeMs && episode.EndMs is null);

    private void OnSymptom(SymptomEvent symptom)
    {
        DiaryEntry entry = PatchEntries.Of(symptom, _session.NowMs);
        if (!Diary.IsEcho(symptom, entry.TimeMs))
        {
            Raise(Diary.Judge(entry));
        }
    }

    private void Raise(DiaryEntry entry)
    {
        if (Diary.Find(entry.Id) is { Acknowledged: true })
        {
            return;
        }

        Diary.Put(entry);
        if (entry.AwaitsAcknowledgement())
        {
            Warning warning = Describe(entry);
            string time = PatchSession.Timeline.MinuteOf(entry.TimeMs);
            _page.Notify($"{warning.Advice.Title}, {time}", warning.Advice.Text);
            if (entry.Kind == DiaryKind.AlertStarted && !warning.IsTechnical)
            {
                _session.Signal.Keep(entry);
            }
        }

        UpdateAlarm();
    }
}
