using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>What the patch sends, as a history keeps it: results with times in UTC, and events as entries.</summary>
internal static class PatchEntries
{
    public static Beat InUtc(Received<Beat> beat) =>
        beat.Value.Shifted(beat.Utc.ToUnixTimeMilliseconds() - beat.Value.TimeMs);

    public static QtWindow InUtc(Received<QtWindow> window) =>
        window.Value.Shifted(window.Utc.ToUnixTimeMilliseconds() - window.Value.StartMs);

    public static DiaryEntry Of(AlertEvent alert, long nowMs)
    {
        AlertChange change = alert.Change;
        DiaryKind kind = change.Started ? DiaryKind.AlertStarted : DiaryKind.AlertEnded;
        return Event(alert.RecordingId, alert.Sequence, alert.Utc, nowMs, kind) with
        {
            Moment = new(alert.RecordingId, change.TimeMs),
            Alert = change.Alert,
            QtcMs = change.QtcMs.OrNull(),
            BaselineQtcMs = change.BaselineQtcMs.OrNull(),
            RateBpm = change.RateBpm.OrNull(),
            Reason = change.Reason == QtStatus.Measured ? null : change.Reason,
            BatteryPercent = change.BatteryPercent.OrNull(),
            LengthMs = change.LengthMs.OrNull(),
            Fault = change.Fault == FaultCause.None ? null : change.Fault,
        };
    }

    public static DiaryEntry Of(SymptomEvent symptom, long nowMs) =>
        Event(symptom.RecordingId, symptom.Sequence, symptom.Utc, nowMs, DiaryKind.Symptom) with
        {
            Moment = new(symptom.RecordingId, symptom.TimeMs),
            Text = symptom.IsByButton ? Symptoms.ByButton : Symptoms.NameOf(symptom.Symptom),
        };

    public static DiaryEntry Of(NoticeEvent notice, long nowMs) =>
        Event(notice.RecordingId, notice.Sequence, notice.Utc, nowMs, DiaryKind.Notice) with
        {
            Notice = notice.Kind,
            BaselineQtcMs = notice.BaselineQtcMs,
            Text = Describe(notice),
        };

    public static DiaryEntry Of(Received<StoredEcg> ecg) =>
        new($"{ecg.RecordingId}/ecg/{ecg.Value.TimeMs}", ecg.Utc.ToUnixTimeMilliseconds(), DiaryKind.Ecg)
        {
            Moment = new(ecg.RecordingId, ecg.Value.TimeMs),
            Span = new(ecg.Value.StartMs, ecg.Value.EndMs),
        };

    public static DiaryEntry Of(Loss loss, long nowMs) =>
        new($"{loss.RecordingId}/{loss.Series}/{loss.FirstSequence}", nowMs, DiaryKind.Loss)
        {
            Text = $"The patch had no room for {loss.Count} earlier {loss.Series.ToString().ToLowerInvariant()}",
        };

    public static DiaryEntry OfLostEcgs(PatchStatus status) =>
        new($"{status.RecordingId}/lost-ecgs/{status.LostEcgs}", status.Utc.ToUnixTimeMilliseconds(), DiaryKind.Loss)
        {
            Text = $"The patch has had no room for {Wording.Count(status.LostEcgs, "ECG")} since it started",
        };

    private static DiaryEntry Event(uint recordingId, uint sequence, DateTimeOffset? utc, long nowMs, DiaryKind kind) =>
        new($"{recordingId}/{sequence}", utc?.ToUnixTimeMilliseconds() ?? nowMs, kind) { TimeUnknown = utc is null };

    private static string Describe(NoticeEvent notice)
    {
        string previous = notice.PreviousBaselineQtcMs is int previousMs ? $" (it was {previousMs} ms)" : "";
        return notice.Kind switch
        {
            NoticeKind.Restarted => $"The patch restarted{CauseOf(notice.ResetCause)}",
            NoticeKind.Stopping => "The patch stopped, because its battery is empty",
            NoticeKind.Resumed => "The patch is charged, and measures again",
            NoticeKind.BaselineLearnt => $"Baseline learnt: {notice.BaselineQtcMs} ms{previous}",
            NoticeKind.BaselineSet => $"Baseline set to {notice.BaselineQtcMs} ms{previous}",
            NoticeKind.BaselineCleared => $"Baseline cleared, to be learnt again{previous}",
            NoticeKind.RiseHiddenByBaseline =>
                $"The alert for a rise ended only because the baseline was changed{previous}. QTc has not come down",
            NoticeKind.Quieted => "The patch's buzzer was quieted",
            _ => $"Notice {(int)notice.Kind} from newer firmware",
        };
    }

    private static string CauseOf(ResetCause cause) => cause switch
    {
        ResetCause.Crash or ResetCause.Watchdog => " after a fault",
        ResetCause.Brownout => " after its power dipped",
        _ => "",
    };
}
