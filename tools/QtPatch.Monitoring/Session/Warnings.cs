using QtPatch.Client;
using QtPatch.Ecg;

namespace QtPatch.Monitoring;

/// <summary>
/// Makes sure that an alert, or the loss of monitoring, reaches a person. It does not wait for the store, since a full
/// one must still warn.
/// </summary>
internal sealed class Warnings
{
    /// <summary>A store that is nearly full takes a write now and then, and that is not worth an all-clear.</summary>
    private static readonly TimeSpan StoreTrial = TimeSpan.FromMinutes(1);

    private readonly PatchSession _session;
    private readonly IAlarm _alarm;
    private readonly HashSet<string> _raisedSymptomIds;
    private long? _storeFailedAt;
    private bool? _wasPatchSounding;
    private bool _isClosed;

    public Warnings(PatchSession session, IAlarm alarm)
    {
        (_session, _alarm) = (session, alarm);
        _raisedSymptomIds = [.. Diary.Of(DiaryKind.Symptom).Where(entry => entry.IsWarning()).Select(e => e.Id)];
        session.Client.AlertReceived += alert => Raise(PatchEntries.Of(alert, session.NowMs));
        session.Client.NoticeReceived += notice => Raise(PatchEntries.Of(notice, session.NowMs));
        session.Client.SymptomReceived += OnSymptom;
        session.Client.OverdueChanged += SetOverdue;
        session.Client.StatusReceived += OnStatus;
    }

    /// <summary>Those that have not been acknowledged: the gravest first, and of equals the newest.</summary>
    public Warning[] Unseen =>
    [
        .. Diary.Unacknowledged.Select(Describe)
            .OrderByDescending(warning => (Gravity(warning), !warning.HasEnded, warning.Entry.TimeMs)),
    ];

    public bool IsOverdue => Diary.OpenTrouble(DiaryKind.Overdue) is not null;

    private Diary Diary => _session.History.Diary;

    /// <summary>For an entry that <see cref="DiaryEntry.IsNews"/>.</summary>
    public Warning Describe(DiaryEntry entry)
    {
        Advice advice = (entry.EndedKind() ?? entry.Kind) switch
        {
            DiaryKind.Symptom => Advice.SeekHelp,
            DiaryKind.Overdue => Advice.Overdue,
            DiaryKind.StoreFailed => Advice.NotSaving,
            DiaryKind.Trial => Advice.Trial,
            DiaryKind.Notice => Advice.Stopped,
            _ => Advice.For(entry.Alert, entry),
        };
        return new Warning(entry, advice, HasEnded(entry), _session.Timeline.MinuteOf(entry.TimeMs));
    }

    /// <summary>A person has seen all that is unseen, so the patch is quieted too.</summary>
    public async Task AcknowledgeAsync()
    {
        _alarm.Withdraw();
        Task saving = MarkSeenAsync(Diary.Unacknowledged);
        if (_session.Client.Status?.IsSounding == true)
        {
            await Failures.AttemptAsync(_session.Client.QuietAsync);
        }

        await saving;
    }

    /// <summary>Ends the sound for these alone, and leaves the patch as it is.</summary>
    public Task MarkSeenAsync(IEnumerable<DiaryEntry> entries)
    {
        Task saving = _session.History.SaveAsync([.. entries.Select(entry => entry with { Acknowledged = true })]);
        UpdateSound();
        return saving;
    }

    /// <summary>Lets a family check that an alert would reach them.</summary>
    public void RaiseTrial() => RaiseAndSave(DiaryEntry.New(DiaryKind.Trial, _session.NowMs));

    /// <summary>For a link that has failed for good, too, since then there is no point in waiting.</summary>
    public void SetOverdue(bool isOverdue)
    {
        if (isOverdue != IsOverdue && _session.ExpectsPatch)
        {
            RaiseAndSave(isOverdue
                ? DiaryEntry.New(DiaryKind.Overdue, _session.NowMs)
                : DiaryEntry.EndOf(DiaryKind.Overdue, _session.NowMs));
        }
    }

    /// <summary>A patch that was erased or replaced never reports the end of the alerts that it had.</summary>
    public void EndForgottenAlerts(Alerts activeAlerts)
    {
        foreach (Alerts alert in Advice.Each(Diary.OpenAlerts & ~activeAlerts))
        {
            RaiseAndSave(
                DiaryEntry.New(DiaryKind.AlertEnded, _session.NowMs) with { Alert = alert, TimeUnknown = true });
        }
    }

    /// <summary>Call it once a second.</summary>
    public void Review()
    {
        ReviewStore();

        // A symptom may turn out to need help only when an alert follows it.
        foreach (DiaryEntry symptom in Diary.Unacknowledged.Where(entry => entry.Kind == DiaryKind.Symptom))
        {
            Raise(symptom);
        }

        UpdateSound();
    }

    public void Close()
    {
        _isClosed = true;
        UpdateSound();
    }

    private static int Gravity(Warning warning) => warning.IsTechnical ? 0 : (int)warning.Advice.Call;

    /// <summary>An alert is judged by the diary, because it can arrive before the status that shows it.</summary>
    private bool HasEnded(DiaryEntry entry) => entry.Kind switch
    {
        _ when entry.IsEnd() => true,
        DiaryKind.Symptom or DiaryKind.Trial => false,
        DiaryKind.Overdue or DiaryKind.StoreFailed => Diary.OpenTrouble(entry.Kind)?.Id != entry.Id,
        DiaryKind.Notice => !_session.IsPatchStopped,
        _ => Diary.StartOf(entry.Alert)?.Id != entry.Id,
    };

    private void ReviewStore()
    {
        bool isRaised = Diary.OpenTrouble(DiaryKind.StoreFailed) is not null;
        if (_session.History.Problem is string problem)
        {
            _storeFailedAt = _session.Time.GetTimestamp();
            if (!isRaised)
            {
                RaiseAndSave(DiaryEntry.New(DiaryKind.StoreFailed, _session.NowMs, problem));
            }
        }
        else if (isRaised && _session.Time.GetElapsedTime(_storeFailedAt ??= _session.Time.GetTimestamp()) > StoreTrial)
        {
            RaiseAndSave(DiaryEntry.EndOf(DiaryKind.StoreFailed, _session.NowMs));
        }
    }

    /// <summary>It sounds while an alert is unseen; for one about the patch, only as long as it lasts.</summary>
    private void UpdateSound()
    {
        Warning? loudest = Unseen.FirstOrDefault(warning =>
            !_isClosed && warning.Entry.Kind != DiaryKind.Symptom && !(warning.IsTechnical && warning.HasEnded));
        _alarm.SetSound(loudest is null ? null : loudest.IsEmergency ? AlarmSound.Urgent : AlarmSound.Ordinary);
    }

    /// <summary>
    /// A quiet on the patch expires, and an alert that has been acknowledged then sounds here again too.
    /// </summary>
    private void OnStatus(PatchStatus status)
    {
        SetOverdue(false);
        bool hasResumed = status.IsSounding && _wasPatchSounding == false;
        _wasPatchSounding = status.IsSounding;
        DiaryEntry[] active = [.. Advice.Each(Diary.OpenAlerts & ~AlertGroups.Technical).Select(Diary.StartOf)!];
        if (hasResumed && active.All(entry => entry.Acknowledged) && !Unseen.Any(warning => !warning.HasEnded))
        {
            Array.ForEach(active, entry => _session.History.Enter(entry with { Acknowledged = false }));
            Array.ForEach(active, RaiseAndSave);
        }
    }

    private void OnSymptom(SymptomEvent symptom)
    {
        DiaryEntry entry = PatchEntries.Of(symptom, _session.NowMs);
        if (!Diary.IsEcho(symptom, entry.TimeMs))
        {
            Raise(entry);
        }
    }

    private void RaiseAndSave(DiaryEntry entry)
    {
        Raise(entry);
        _session.Chores.Start(() => _session.History.SaveAsync());
    }

    /// <summary>The batch that holds an event may have put it in the diary just before.</summary>
    private void Raise(DiaryEntry entry)
    {
        if (_isClosed)
        {
            return;
        }

        if (Diary.Find(entry.Id) is null)
        {
            _session.History.Enter(entry);
        }

        entry = Diary.Find(entry.Id)!;
        if (entry.IsEnd())
        {
            _alarm.End(Describe(entry));
        }
        else if (entry.AwaitsAcknowledgement() && (entry.Kind != DiaryKind.Symptom || _raisedSymptomIds.Add(entry.Id)))
        {
            Warning warning = Describe(entry);
            _alarm.Raise(warning);
            if (entry.Kind == DiaryKind.AlertStarted && !warning.IsTechnical && !_session.History.HasOwnSignal(entry))
            {
                _session.Signal.Keep(entry);
            }
        }

        UpdateSound();
    }
}
