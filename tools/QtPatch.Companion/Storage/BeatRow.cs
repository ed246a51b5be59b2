using System.Runtime.InteropServices;
using QtPatch.Ecg;
using static QtPatch.Companion.StoredMeasure;

namespace QtPatch.Companion;

/// <summary>A beat as it is stored. These bytes are in people's phones, so the layout never changes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly struct BeatRow(Beat beat)
{
    private readonly long _utcMs = beat.TimeMs;
    private readonly byte _status = (byte)beat.Status;
    private readonly byte _notes = (byte)beat.Notes;
    private readonly short _rrMs = Pack(beat.RrMs);
    private readonly short _qrMs = Pack(beat.QrMs);
    private readonly short _qrsMs = Pack(beat.QrsMs);
    private readonly short _qtPeakMs = Pack(beat.QtPeakMs);
    private readonly short _qtMs = Pack(beat.QtMs);
    private readonly short _qtcMs = Pack(beat.QtcMs);

    /// <summary>Its time is in UTC, in milliseconds since 1970.</summary>
    public Beat ToBeat() => new()
    {
        TimeMs = _utcMs,
        Status = (QtStatus)_status,
        Notes = (QtNotes)_notes,
        RrMs = Unpack(_rrMs),
        QrMs = Unpack(_qrMs),
        QrsMs = Unpack(_qrsMs),
        QtPeakMs = Unpack(_qtPeakMs),
        QtMs = Unpack(_qtMs),
        QtcMs = Unpack(_qtcMs),
    };
}
