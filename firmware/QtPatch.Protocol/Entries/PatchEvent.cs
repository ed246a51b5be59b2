using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>
/// An alert starting or ending, a symptom or a notice. Events are kept in flash and offered again after a restart, so
/// each names the recording in which it happened and its sequence number there: together they identify it.
/// </summary>
internal sealed class PatchEvent
{
    public const int Size = 32;

    /// <summary>What firmware up to 0.2.0 sends and stores.</summary>
    public const int MinSize = 27;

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

    public int LengthMs = Measure.Absent;

    public bool IsAlert => Kind is EventKind.AlertStarted or EventKind.AlertEnded
        or EventKind.OtherAlertStarted or EventKind.OtherAlertEnded
        or EventKind.FurtherAlertStarted or EventKind.FurtherAlertEnded;

    /// <summary>Makes this the event that follows the one it held.</summary>
    public void SetAlert(AlertChange change)
    {
        bool isFurther = (int)change.Alert > byte.MaxValue;
        EventKind start = (change.Alert & AlertGroups.Qt) != 0 ? EventKind.AlertStarted : EventKind.OtherAlertStarted;
        Kind = (isFurther ? EventKind.FurtherAlertStarted : start) + (change.Started ? 0 : 1);
        Subject = isFurther ? (int)change.Alert >> 8 : (int)change.Alert;
        ActiveAlerts = change.Started ? ActiveAlerts | change.Alert : ActiveAlerts & ~change.Alert;
        BaselineQtcMs = change.BaselineQtcMs;
        LengthMs = change.LengthMs;
        Value = change.Alert switch
        {
            Alerts.LongQtc or Alerts.QtcRise or Alerts.MayBeLong => change.QtcMs,
            Alerts.NotMeasuring => (int)change.Reason,
            Alerts.LowBattery => change.BatteryPercent,
            Alerts.PatchFault => (int)change.Fault,
            _ => change.RateBpm,
        };
    }

    public AlertChange ToAlert()
    {
        var alert = (Alerts)(Kind >= EventKind.FurtherAlertStarted ? Subject << 8 : Subject);
        return new AlertChange
        {
            TimeMs = TimeMs,
            Alert = alert,
            Started = Kind is EventKind.AlertStarted or EventKind.OtherAlertStarted or EventKind.FurtherAlertStarted,
            QtcMs = Kind is EventKind.AlertStarted or EventKind.AlertEnded ? Value : Measure.Absent,
            BaselineQtcMs = BaselineQtcMs,
            RateBpm = (alert & AlertGroups.Rhythm) != 0 ? Value : Measure.Absent,
            Reason = alert == Alerts.NotMeasuring ? (QtStatus)Value : QtStatus.Measured,
            BatteryPercent = alert == Alerts.LowBattery ? Value : Measure.Absent,
            Fault = alert == Alerts.PatchFault ? (FaultCause)Value : FaultCause.None,
            LengthMs = LengthMs,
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
        bytes[at + 27] = (byte)((int)ActiveAlerts >> 8);
        Bytes.Put32(bytes, at + 28, LengthMs);
    }

    public void Read(byte[] bytes, int at, int size)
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
        LengthMs = Measure.Absent;
        if (size >= Size)
        {
            ActiveAlerts |= (Alerts)(bytes[at + 27] << 8);
            LengthMs = Bytes.Get32(bytes, at + 28);
        }
    }
}
