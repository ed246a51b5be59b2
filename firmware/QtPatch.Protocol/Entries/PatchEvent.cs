using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>
/// An alert starting or ending, or a symptom. Events are kept in flash and offered again after a restart, so each
/// names the recording in which it happened and its sequence number there: together they identify it.
/// </summary>
internal sealed class PatchEvent
{
    public const int Size = 27;

    public int RecordingId;
    public int Sequence;
    public long TimeMs;

    /// <summary>Since 1970; 0 if no phone had set the time.</summary>
    public long UtcMs;

    public EventKind Kind;

    /// <summary>Which alert, or which symptom.</summary>
    public int Subject;

    /// <summary>After this event.</summary>
    public Alerts ActiveAlerts;

    public int QtcMs;
    public int BaselineQtcMs;

    public void Write(byte[] bytes, int at)
    {
        Bytes.Put32(bytes, at, RecordingId);
        Bytes.Put32(bytes, at + 4, Sequence);
        Bytes.Put48(bytes, at + 8, TimeMs);
        Bytes.Put48(bytes, at + 14, UtcMs);
        bytes[at + 20] = (byte)Kind;
        bytes[at + 21] = (byte)Subject;
        bytes[at + 22] = (byte)ActiveAlerts;
        Bytes.PutMeasure(bytes, at + 23, QtcMs);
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
        QtcMs = Bytes.GetMeasure(bytes, at + 23);
        BaselineQtcMs = Bytes.GetMeasure(bytes, at + 25);
    }
}
