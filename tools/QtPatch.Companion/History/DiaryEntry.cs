using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Companion;

/// <summary>Something that happened at one moment. What does not belong to its kind is null.</summary>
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

    /// <summary>Its QTc is a lower bound. That is known once the alert's window has arrived.</summary>
    public bool? IsBound { get; init; }

    public int? RateBpm { get; init; }

    public QtStatus? Reason { get; init; }

    public int? BatteryPercent { get; init; }

    /// <summary>It is a symptom that is serious in itself, or that came during an alert.</summary>
    public bool? NeedsHelp { get; init; }

    public NoticeKind? Notice { get; init; }

    /// <summary>For a change of settings that changed the formula.</summary>
    public QtcFormula? FormulaBefore { get; init; }

    public Overread? Overread { get; init; }

    public static DiaryEntry New(DiaryKind kind, long timeMs, string? text = null) =>
        new(Guid.NewGuid().ToString("N"), timeMs, kind) { Text = text };

    /// <summary>Whether the wearer must be told, and has yet to acknowledge it.</summary>
    public bool AwaitsAcknowledgement() => !Acknowledged
        && this is { Kind: DiaryKind.AlertStarted or DiaryKind.Overdue }
            or { NeedsHelp: true } or { Notice: NoticeKind.Stopping };

    /// <summary>Null unless it is about an alert.</summary>
    public AlertChange? ToAlertChange() => Kind is not (DiaryKind.AlertStarted or DiaryKind.AlertEnded) ? null : new()
    {
        TimeMs = TimeMs,
        Alert = Alert,
        Started = Kind == DiaryKind.AlertStarted,
        QtcMs = QtcMs ?? Measure.Absent,
        BaselineQtcMs = BaselineQtcMs ?? Measure.Absent,
        RateBpm = RateBpm ?? Measure.Absent,
        Reason = Reason ?? QtStatus.Measured,
        BatteryPercent = BatteryPercent ?? Measure.Absent,
    };

    public Results.Symptom ToSymptom() => new(TimeMs, Text ?? "", NeedsHelp == true || Symptoms.IsSerious(Text));

    public Dose ToDose() => new(TimeMs, Text ?? "");

    /// <summary>The figure or the reason that goes with an alert; empty if it has none.</summary>
    public string Detail() => this switch
    {
        { IsBound: true, QtcMs: int boundMs } => new QtcValue(boundMs, IsBound: true).ToString(),
        _ => ToAlertChange() is { } change ? Wording.DetailOf(change) : "",
    };

    public string Describe() => Kind switch
    {
        DiaryKind.AlertStarted => $"Alert: {Wording.Of(Alert, Detail())}",
        DiaryKind.AlertEnded => $"Alert ended: {Wording.Of(Alert)}",
        DiaryKind.Symptom => $"Symptom: {Text}",
        DiaryKind.SettingsChanged => Text is null ? "Settings changed" : $"Settings changed. {Text}",
        DiaryKind.RoutineStrip => "Routine strip",
        DiaryKind.Dose => $"Dose: {Text}",
        DiaryKind.Overread => $"Overread: QT {Overread?.QtMs} ms",
        DiaryKind.Ecg => "ECG kept by the patch",
        DiaryKind.Overdue => "Contact with the patch was lost",
        _ => Text ?? "",
    };
}
