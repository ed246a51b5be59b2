using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>
/// An alert starting or ending, a symptom or a notice. Events are kept in flash and offered again after a restart, so
/// each names the recording in which it happened and its sequence number there: together they identify it.
/// </summary>
internal sealed class PatchEvent
{
    public const int Size = 27;

    /// <summary>The value of a symptom that was marked with the patch's button.</summary>
    public const int ByButton = 1;

    public int RecordingId;
    public int Sequence;
    public long TimeMs;

    /// <summary>Since 1970; 0 if no phone had set the time.</summary>
    public long UtcMs;

    public EventKind Kind;

    /// <summary>Which alert, symptom or notice.</summary>
    public int Subject;

    /// <summary>After this event.</summary>
    public Alerts ActiveAlerts;

    /// <summary>A QTc, a rate, a reason or a cause, by kind and subject.</summary>
    public int Value;

    public int BaselineQtcMs;

    public void SetAlert(AlertChange change)
    {
        EventKind qtKind = change.Started ? EventKind.AlertStarted : EventKind.AlertEnded;
        EventKind otherKind = change.Started ? EventKind.OtherAlertStarted : EventKind.OtherAlertEnded;
        Kind = (change.Alert & AlertGroups.Qt) != 0 ? qtKind : otherKind;
        Subject = (int)change.Alert;
        BaselineQtcMs = change.BaselineQtcMs;
        Value = change.Alert switch
        {
            Alerts.LongQtc or Alerts.QtcRise => change.QtcMs,
            Alerts.NotMeasuring => (int)change.Reason,
            Alerts.LowBattery => change.BatteryPercent,
            _ => change.RateBpm,
        };
    }

    public AlertChange ToAlert()
    {
        var alert = (Alerts)Subject;
        return new AlertChange
        {
            TimeMs = TimeMs,
            Alert = alert,
            Started = Kind is EventKind.AlertStarted or EventKind.OtherAlertStarted,
            QtcMs = Kind is EventKind.AlertStarted or EventKind.AlertEnded ? Value : Measure.Absent,
            BaselineQtcMs = BaselineQtcMs,
            RateBpm = (alert & AlertGroups.Rhythm) != 0 ? Value : Measure.Absent,
            Reason = alert == Alerts.NotMeasuring ? (QtStatus)Value : QtStatus.Measured,
            BatteryPercent = alert == Alerts.LowBattery ? Value : Measure.Absent,
        };
    }

    public void Write(byte[] bytes, int at)
    {
        Bytes.Put32(bytes, at, RecordingId);
        Bytes.Put32(bytes, at + 4, Sequence);
        Bytes.Put48(bytes, at + 8, TimeMs);
        Bytes.Put48(bytes, at + 14, UtcMs);
        bytes[at + 20] = (byte)Kind;
        bytes[at + 21] = (byte)Subject;
        bytes[at + 22] = (byte)ActiveAlerts;
        Bytes.PutMeasure(bytes, at + 23, Value);
        Bytes.PutMeasure(bytes, at + 25, BaselineQtcMs);
    }

    public void Read(byte[] bytes, int at)
    {
        RecordingId = Bytes.Get32(bytes, at);
        Sequence = Bytes.Get32(bytes, at + 4);
        TimeMs = Bytes.Get48(bytes, at + 8);
        UtcMs = Bytes.Get48(bytes, at + 14);
        Kind = (EventKind)bytes[at + 20];
        Subject = bytes[at + 21];
        ActiveAlerts = (Alerts)bytes[at + 22];
        Value = Bytes.GetMeasure(bytes, at + 23);
        BaselineQtcMs = Bytes.GetMeasure(bytes, at + 25);
    }
}
