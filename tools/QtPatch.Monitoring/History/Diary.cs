using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>Every diary entry in order of time, and the alerts that they add up to.</summary>
internal sealed class Diary
{
    /// <summary>A symptom has the time of the first tap, and is sent when its note has been typed.</summary>
    private const long LongestEchoMs = 10 * 60_000;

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
            .Where(ecg => entry.TimeMs - ecg.TimeMs is > -StoredEcgLayout.BeforeMs and < StoredEcgLayout.AfterMs)
            .MinBy(ecg => Math.Abs(entry.TimeMs - ecg.TimeMs));
    }

    /// <summary>The phone tells the patch of a symptom so that it keeps the ECG, and then gets it back.</summary>
    public bool IsEcho(SymptomEvent symptom, long timeMs) => !symptom.IsByButton && Of(DiaryKind.Symptom).Any(entry =>
        Math.Abs(timeMs - entry.TimeMs) < LongestEchoMs && Symptoms.Names(entry.Text, symptom.Symptom));

    public void Remove(string id)
    {
        _byId.Remove(id);
        _entries.RemoveAll(entry => entry.Id == id);
        Recount();
    }

    /// <summary>Replaces an entry that has the same id.</summary>
    public void Put(DiaryEntry entry)
    {
        entry = entry.Kind == DiaryKind.Symptom ? Judge(entry) : entry;
        if (Find(entry.Id) is { } old)
        {
            _entries.Remove(old);
        }
        else if (entry.IsNews())
        {
            entry = entry with { Arrival = ++_arrivals };
        }

        _byId[entry.Id] = entry;
        _entries.Insert(_entries.FindLastIndex(other => other.TimeMs <= entry.TimeMs) + 1, entry);
        Recount();
    }

    /// <summary>Marks a symptom that needs help at once: a serious one, or any during a heart alert.</summary>
    private DiaryEntry Judge(DiaryEntry symptom)
    {
        bool isDuringAlert = Episodes.Exists(alert =>
            !alert.IsTechnical && alert.StartMs <= symptom.TimeMs && !(alert.EndMs < symptom.TimeMs));
        return isDuringAlert || Symptoms.IsSerious(symptom.Text) ? symptom with { NeedsHelp = true } : symptom;
    }

    private void Recount()
    {
        Episodes.Clear();
        _openAlerts.Clear();
        _openTroubles.Clear();
        foreach (DiaryEntry entry in _entries.Where(entry => entry.IsNews()).OrderBy(entry => entry.Arrival ?? 0))
        {
            Count(entry);
        }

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
