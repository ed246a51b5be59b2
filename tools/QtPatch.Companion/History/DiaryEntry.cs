using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>The numbers are stored, so they never change.</summary>
internal enum DiaryKind
{
    AlertStarted = 1,
    AlertEnded = 2,
    Symptom = 3,

    /// <summary>The patch had no room to keep some results.</summary>
    Loss = 4,
    SettingsChanged = 5,

    /// <summary>A strip taken for no other reason than that the report should have one.</summary>
    RoutineStrip = 6,
}

/// <summary>Something that happened at one moment.</summary>
/// <param name="Id">The same event from the patch always gets the same one.</param>
/// <param name="TimeMs">UTC, since 1970.</param>
internal sealed record DiaryEntry(string Id, long TimeMs, DiaryKind Kind)
{
    /// <summary>The patch restarted before it knew the time, so the time given is that of arrival.</summary>
    public bool TimeUnknown { get; init; }

    public Alerts Alert { get; init; }

    public int? QtcMs { get; init; }

    public int? BaselineQtcMs { get; init; }

    public string? Text { get; init; }

    public bool Acknowledged { get; init; }

    public static DiaryEntry New(DiaryKind kind, long timeMs, string? text = null) =>
        new(Guid.NewGuid().ToString("N"), timeMs, kind) { Text = text };

    public static DiaryEntry Of(AlertEvent alert, long nowMs) => new(
        $"{alert.RecordingId}/{alert.Sequence}",
        alert.Utc?.ToUnixTimeMilliseconds() ?? nowMs,
        alert.Change.Started ? DiaryKind.AlertStarted : DiaryKind.AlertEnded)
    {
        TimeUnknown = alert.Utc is null,
        Alert = alert.Change.Alert,
        QtcMs = alert.Change.QtcMs.OrNull(),
        BaselineQtcMs = alert.Change.BaselineQtcMs.OrNull(),
    };

    public static DiaryEntry Of(SymptomEvent symptom, long nowMs) => new(
        $"{symptom.RecordingId}/{symptom.Sequence}", symptom.Utc?.ToUnixTimeMilliseconds() ?? nowMs, DiaryKind.Symptom)
    {
        TimeUnknown = symptom.Utc is null,
        Text = Advice.NameOf(symptom.Symptom),
    };

    public static DiaryEntry Of(Loss loss, long nowMs) =>
        new($"{loss.RecordingId}/{loss.Series}/{loss.FirstSequence}", nowMs, DiaryKind.Loss)
        {
            Text = $"The patch had no room for {loss.Count} earlier {loss.Series.ToString().ToLowerInvariant()}",
        };

    /// <summary>Null unless it is about an alert.</summary>
    public AlertChange? ToAlertChange() => Kind is not (DiaryKind.AlertStarted or DiaryKind.AlertEnded) ? null : new()
    {
        TimeMs = TimeMs,
        Alert = Alert,
        Started = Kind == DiaryKind.AlertStarted,
        QtcMs = QtcMs ?? Measure.Absent,
        BaselineQtcMs = BaselineQtcMs ?? Measure.Absent,
    };

    public string Describe() => Kind switch
    {
        DiaryKind.AlertStarted => $"Alert: {Wording.Of(Alert)} ({QtcMs} ms)",
        DiaryKind.AlertEnded => $"Alert ended: {Wording.Of(Alert)}",
        DiaryKind.Symptom => $"Symptom: {Text}",
        DiaryKind.SettingsChanged => "Settings changed",
        DiaryKind.RoutineStrip => "Routine strip",
        _ => Text ?? "",
    };
}
