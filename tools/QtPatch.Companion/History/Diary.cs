using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>Every diary entry in order of time, and the alerts that they add up to.</summary>
internal sealed class Diary
{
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

    public IEnumerable<Symptom> Symptoms => _entries
        .Where(entry => entry.Kind == DiaryKind.Symptom)
        .Select(entry => new Symptom(entry.TimeMs, entry.Text ?? ""));

    public DiaryEntry? Find(string id) => _entries.FindLast(entry => entry.Id == id);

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
        Unacknowledged = [.. _entries.Where(entry => entry is { Kind: DiaryKind.AlertStarted, Acknowledged: false })];
    }
}
