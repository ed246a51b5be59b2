using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>Every diary entry in order of time, and the alerts that they add up to.</summary>
internal sealed class Diary
{
    /// <summary>Earlier apps sent a symptom when its note had been typed.</summary>
    private const long LongestEchoMs = 10 * 60_000;

    /// <summary>A symptom this close to an alert about the heart may be of the same cause.</summary>
    private const long NearAlertMs = 10 * 60_000;

    private readonly List<DiaryEntry> _entries;
    private readonly Dictionary<string, DiaryEntry> _byId;
    private readonly Dictionary<Alerts, DiaryEntry> _openAlerts = [];
    private readonly Dictionary<DiaryKind, DiaryEntry> _openTroubles = [];
    private int _arrivals;

    public Diary(IEnumerable<DiaryEntry> entries)
    {
        _entries = [.. entries.OrderBy(entry => entry.TimeMs)];
        _byId = _entries.ToDictionary(entry => entry.Id);
        _arrivals = _entries.Max(entry => entry.Arrival) ?? 0;
        Recount();
    }

    public IReadOnlyList<DiaryEntry> Entries => _entries;

    public List<AlertEpisode> Episodes { get; } = [];

    public IReadOnlyList<DiaryEntry> Unacknowledged { get; private set; } = [];

    /// <summary>
    /// The starts and ends of urgent alerts, and the symptoms that need help. The latest comes first.
    /// </summary>
    public IReadOnlyList<DiaryEntry> Emergencies { get; private set; } = [];

    /// <summary>The alerts whose end has not been heard of.</summary>
    public Alerts OpenAlerts => _openAlerts.Keys.Aggregate(Alerts.None, (all, one) => all | one);

    /// <summary>Version 1 of the history does not say what a change was.</summary>
    public IEnumerable<SettingsChange> SettingsChanges => Of(DiaryKind.SettingsChanged)
        .Select(entry => new SettingsChange(entry.TimeMs, entry.FormulaBefore, IsUndescribed: entry.Text is null));

    public IEnumerable<DiaryEntry> Of(DiaryKind kind) => _entries.Where(entry => entry.Kind == kind);

    public DiaryEntry? Find(string id) => _byId.GetValueOrDefault(id);

    /// <summary>Null unless that alert is open.</summary>
    public DiaryEntry? StartOf(Alerts alert) => _openAlerts.GetValueOrDefault(alert);

    /// <summary>The entry with which an overdue patch or a failing store began; null if it has ended.</summary>
    public DiaryEntry? OpenTrouble(DiaryKind kind) => _openTroubles.GetValueOrDefault(kind);

    /// <summary>The ECG from the patch that best shows an alert or a symptom; null if none holds that moment.</summary>
    public DiaryEntry? EcgAt(DiaryEntry entry)
    {
        bool isOfHeart = entry.Kind is DiaryKind.Symptom or DiaryKind.Ecg
            || (entry.Alert & ~AlertGroups.Technical) != 0;
        return !isOfHeart || entry.TimeUnknown ? null : Of(DiaryKind.Ecg)
            .Where(ecg => Spans(ecg, entry))
            .MinBy(ecg => Math.Abs(entry.Moment?.DeviceMs - ecg.Moment?.DeviceMs ?? entry.TimeMs - ecg.TimeMs));
    }

    /// <summary>
    /// The phone marks a symptom on the patch so that it keeps the ECG, and then gets that mark back.
    /// </summary>
    public bool IsEcho(SymptomEvent symptom, long timeMs) => !symptom.IsByButton
        && (symptom.Symptom == Protocol.Symptom.Other || Of(DiaryKind.Symptom).Any(entry =>
            Math.Abs(timeMs - entry.TimeMs) < LongestEchoMs && Symptoms.Names(entry.Text, symptom.Symptom)));

    /// <summary>
    /// The symptoms that need help and are not yet marked so: serious ones, those near an alert about the heart, and
    /// those in the hours after an emergency. Those of earlier releases were judged then, and stay as they are.
    /// </summary>
    public DiaryEntry[] FindUnmarkedSeriousSymptoms() =>
    [
        .. Of(DiaryKind.Symptom).Where(symptom => symptom is { NeedsHelp: null, Arrival: not null }
            && (Symptoms.IsSerious(symptom.Text) || Episodes.Exists(alert => IsNear(alert, symptom.TimeMs)))),
    ];

    public void Remove(string id)
    {
        _byId.Remove(id);
        _entries.RemoveAll(entry => entry.Id == id);
        Recount();
    }

    /// <summary>Replaces an entry that has the same id.</summary>
    public void Put(DiaryEntry entry)
    {
        if (Find(entry.Id) is { } old)
        {
            _entries.Remove(old);
            entry = entry with { Arrival = old.Arrival };
        }
        else if (entry.IsNews() || entry.Kind == DiaryKind.Symptom)
        {
            entry = entry with { Arrival = ++_arrivals };
        }

        _byId[entry.Id] = entry;
        _entries.Insert(_entries.FindLastIndex(other => other.TimeMs <= entry.TimeMs) + 1, entry);
        Recount();
    }

    private static bool IsNear(AlertEpisode alert, long timeMs) => !alert.IsTechnical
        && timeMs >= alert.StartMs - NearAlertMs
        && !(timeMs > alert.EndMs + (alert.IsUrgent ? WearerState.RecentMs : NearAlertMs));

    /// <summary>Entries of earlier releases have only the phone's time, by which they were matched then.</summary>
    private static bool Spans(DiaryEntry ecg, DiaryEntry entry) => (ecg, entry) switch
    {
        ({ Moment: { } kept, Span: { } span }, { Moment: { } moment }) =>
            kept.RecordingId == moment.RecordingId && moment.DeviceMs >= span.FromMs && moment.DeviceMs <= span.ToMs,
        (_, { Kind: DiaryKind.Symptom, Arrival: not null }) => false,
        _ => entry.TimeMs - ecg.TimeMs is > -StoredEcgLayout.BeforeMs and < StoredEcgLayout.AfterMs,
    };

    private void Recount()
    {
        Episodes.Clear();
        _openAlerts.Clear();
        _openTroubles.Clear();
        DiaryEntry[] news = [.. _entries.Where(entry => entry.IsNews()).OrderBy(entry => entry.Arrival ?? 0)];
        Array.ForEach(news, Count);
        Emergencies =
            [.. news.Where(entry => entry.NeedsHelp == true || (entry.Alert & AlertGroups.Urgent) != 0).Reverse()];
        Unacknowledged = [.. _entries.Where(entry => entry.AwaitsAcknowledgement())];
    }

    private void Count(DiaryEntry entry)
    {
        if (entry.ToAlertChange() is { } change)
        {
            AlertEpisode.Apply(change, Episodes);
            _openAlerts.Remove(change.Alert);
            if (change.Started)
            {
                _openAlerts.Add(change.Alert, entry);
            }
        }
        else if (entry.Kind is DiaryKind.Overdue or DiaryKind.StoreFailed)
        {
            _openTroubles[entry.Kind] = entry;
        }
        else if (entry.EndedKind() is DiaryKind ended)
        {
            _openTroubles.Remove(ended);
        }
    }
}
