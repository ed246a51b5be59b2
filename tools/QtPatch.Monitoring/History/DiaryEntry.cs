using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>Something that happened at one moment. What does not belong to its kind is null.</summary>
/// <param name="Id">The same event from the patch always gets the same one.</param>
/// <param name="TimeMs">UTC, since 1970.</param>
internal sealed record DiaryEntry(string Id, long TimeMs, DiaryKind Kind)
{
    // Histories hold these words, so they never change.
    private const string ContactIsBack = "Contact with the patch is back";
    private const string SavingAgain = "Readings are being saved again";

    /// <summary>
    /// Counts the alerts, troubles and symptoms as they arrive, since a clock that is put back upsets their times.
    /// </summary>
    public int? Arrival { get; init; }

    /// <summary>Its time by the patch's clock, where that is known.</summary>
    public PatchMoment? Moment { get; init; }

    /// <summary>For an ECG from the patch.</summary>
    public PatchSpan? Span { get; init; }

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

    /// <summary>How long a pause or a run had itself lasted.</summary>
    public int? LengthMs { get; init; }

    public FaultCause? Fault { get; init; }

    /// <summary>It is a symptom that is serious in itself, or that came near an alert.</summary>
    public bool? NeedsHelp { get; init; }

    public NoticeKind? Notice { get; init; }

    /// <summary>For a change of settings that changed the formula.</summary>
    public QtcFormula? FormulaBefore { get; init; }

    public Overread? Overread { get; init; }

    public static DiaryEntry New(DiaryKind kind, long timeMs, string? text = null) =>
        new(Guid.NewGuid().ToString("N"), timeMs, kind) { Text = text };

    /// <param name="trouble"><see cref="DiaryKind.Overdue"/> or <see cref="DiaryKind.StoreFailed"/>.</param>
    public static DiaryEntry EndOf(DiaryKind trouble, long timeMs) =>
        New(DiaryKind.Notice, timeMs, trouble == DiaryKind.Overdue ? ContactIsBack : SavingAgain);

    /// <summary>The trouble whose end it is, or null.</summary>
    public DiaryKind? EndedKind() => (Kind, Text) switch
    {
        (DiaryKind.Notice, ContactIsBack) => DiaryKind.Overdue,
        (DiaryKind.Notice, SavingAgain) => DiaryKind.StoreFailed,
        _ => null,
    };

    /// <summary>Whether it begins something that a person must be told of.</summary>
    public bool IsWarning() =>
        this is { Kind: DiaryKind.AlertStarted or DiaryKind.Overdue or DiaryKind.StoreFailed or DiaryKind.Trial }
            or { NeedsHelp: true } or { Notice: NoticeKind.Stopping };

    public bool IsEnd() => Kind == DiaryKind.AlertEnded || EndedKind() is not null;

    /// <summary>Whether it is a warning, or the end of one.</summary>
    public bool IsNews() => IsWarning() || IsEnd();

    public bool AwaitsAcknowledgement() => IsWarning() && !Acknowledged;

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
        LengthMs = LengthMs ?? Measure.Absent,
        Fault = Fault ?? FaultCause.None,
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
        DiaryKind.StoreFailed => $"Readings could not be saved. {Text}",
        DiaryKind.Trial => "Trial alert",
        _ => Text ?? "",
    };
}
