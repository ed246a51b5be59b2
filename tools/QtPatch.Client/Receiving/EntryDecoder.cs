using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>Makes the caller's objects from an entry's bytes.</summary>
internal static class EntryDecoder
{
    /// <summary>Null for an event that has been seen before, or is of an unknown kind.</summary>
    public static object? Decode(Progress progress, Series series, int sequence, byte[] entry)
    {
        Received<T> Wrap<T>(T value, long timeMs) =>
            new((uint)progress.RecordingId, (uint)sequence, progress.Clock.ToUtc(timeMs), value);

        switch (series)
        {
            case Series.Beats:
                Beat beat = BeatCodec.Read(entry, 0, progress.DeviceMs);
                return Wrap(beat, beat.TimeMs);
            case Series.Windows:
                QtWindow window = WindowCodec.Read(entry, 0, progress.DeviceMs);
                return Wrap(window, window.StartMs);
            default:
                var happened = new PatchEvent();
                happened.Read(entry, 0, entry.Length);
                return progress.Remember(happened) ? Describe(progress, happened) : null;
        }
    }

    private static object? Describe(Progress progress, PatchEvent happened)
    {
        (uint recordingId, uint sequence) = ((uint)happened.RecordingId, (uint)happened.Sequence);
        DateTimeOffset? utc = progress.ToUtc(happened.RecordingId, happened.TimeMs, happened.UtcMs);
        return happened.Kind switch
        {
            _ when happened.IsAlert =>
                new AlertEvent(recordingId, sequence, utc, happened.ToAlert(), happened.ActiveAlerts),
            EventKind.Symptom =>
                new SymptomEvent(recordingId, sequence, utc, happened.TimeMs, (Symptom)happened.Subject)
                {
                    IsByButton = happened.Value == PatchEvent.ByButton,
                },
            EventKind.Notice => DescribeNotice(happened, utc),
            _ => null,
        };
    }

    private static NoticeEvent DescribeNotice(PatchEvent happened, DateTimeOffset? utc)
    {
        static int? IfPresent(int value) => value == Measure.Absent ? null : value;

        var kind = (NoticeKind)happened.Subject;
        bool isOfBaseline = kind is >= NoticeKind.BaselineLearnt and <= NoticeKind.RiseHiddenByBaseline;
        return new NoticeEvent((uint)happened.RecordingId, (uint)happened.Sequence, utc, happened.TimeMs, kind)
        {
            ResetCause = kind == NoticeKind.Restarted ? (ResetCause)happened.Value : ResetCause.Unknown,
            BaselineQtcMs = IfPresent(happened.BaselineQtcMs),
            PreviousBaselineQtcMs = isOfBaseline ? IfPresent(happened.Value) : null,
        };
    }
}
