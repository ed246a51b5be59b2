using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Companion;

/// <summary>Every diary entry in order of time, and the alerts that they add up to.</summary>
internal sealed class Diary
{
    /// <summary>A symptom has the time of the first tap, and is sent when its note has been typed.</summary>
    private const long LongestEchoMs = 10 * 60_000;

    private readonly List<DiaryEntry> _entries;

    public Diary(IEnumerable<DiaryEntry> entries)
    {
        _entries = [.. entries.OrderBy(entry => entry.TimeMs)];
        Recount();
    }

    public IReadOnlyList<DiaryEntry> Entries => _entries;

    public List<AlertEpisode> Episodes { get; } = [];

    public IReadOnlyList<DiaryEntry> Unacknowledged { get; private set; } = [];

    /// <summary>The alerts whose end has not been heard of.</summary>
    public Alerts OpenAlerts { get; private set; }

    /// <summary>Version 1 of the history does not say what a change was.</summary>
    public IEnumerable<SettingsChange> SettingsChanges => Of(DiaryKind.SettingsChanged)
        .Select(entry => new SettingsChange(entry.TimeMs, entry.FormulaBefore, IsUndescribed: entry.Text is null));

    public IEnumerable<DiaryEntry> Of(DiaryKind kind) => _entries.Where(entry => entry.Kind == kind);

    public DiaryEntry? Find(string id) => _entries.FindLast(entry => entry.Id == id);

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

    /// <summary>Marks a symptom that needs help at once: a serious one, or any during a heart alert.</summary>
    public DiaryEntry Judge(DiaryEntry symptom)
    {
        bool isDuringAlert = Episodes.Exists(alert =>
            !alert.IsTechnical && alert.StartMs <= symptom.TimeMs && !(alert.EndMs < symptom.TimeMs));
        return isDuringAlert || Symptoms.IsSerious(symptom.Text) ? symptom with { NeedsHelp = true } : symptom;
    }

    public void Remove(DiaryEntry entry)
    {
        _entries.Remove(entry);
        Recount();
    }

    /// <summary>Replaces an entry that has the same id.</summary>
    public void Put(DiaryEntry entry)
    {
        _entries.RemoveAll(other => other.Id == entry.Id);
        _entries.Insert(_entries.FindLastIndex(other => other.TimeMs <= entry.TimeMs) + 1, entry);
        Recount();
    }

    private void Recount()
    {
        Episodes.Clear();
        foreach (AlertChange change in _entries.Select(entry => entry.ToAlertChange()).OfType<AlertChange>())
        {
            AlertEpisode.Apply(change, Episodes);
        }

        OpenAlerts = Episodes.Where(alert => alert.EndMs is null).Aggregate(Alerts.None, (all, one) => all | one.Alert);
        Unacknowledged = [.. _entries.Where(entry => entry.AwaitsAcknowledgement())];
    }
}
