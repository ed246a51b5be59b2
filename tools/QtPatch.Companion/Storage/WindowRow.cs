using System.Runtime.InteropServices;
using QtPatch.Ecg;
using static QtPatch.Companion.StoredMeasure;

namespace QtPatch.Companion;

/// <summary>A window as it is stored. These bytes are in people's phones, so the layout never changes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly struct WindowRow(QtWindow window)
{
    private readonly long _startUtcMs = window.StartMs;
    private readonly int _durationMs = window.DurationMs;
    private readonly byte _status = (byte)window.Status;
    private readonly byte _notes = (byte)window.Notes;
    private readonly byte _level = (byte)window.Level;
    private readonly byte _alerts = (byte)window.Alerts;
    private readonly short _beatCount = Pack(window.BeatCount);
    private readonly short _averagedBeatCount = Pack(window.AveragedBeatCount);
    private readonly short _rrMs = Pack(window.RrMs);
    private readonly short _smoothedRrMs = Pack(window.SmoothedRrMs);
    private readonly short _qrMs = Pack(window.QrMs);
    private readonly short _qrsMs = Pack(window.QrsMs);
    private readonly short _qtPeakMs = Pack(window.QtPeakMs);
    private readonly short _qtMs = Pack(window.QtMs);
    private readonly short _qtcMs = Pack(window.QtcMs);
    private readonly short _adjustedQtcMs = Pack(window.AdjustedQtcMs);
    private readonly short _qtcRiseMs = Pack(window.QtcRiseMs);
    private readonly short _noiseMicrovolts = Pack(window.NoiseMicrovolts);

    /// <summary>Its start is in UTC, in milliseconds since 1970.</summary>
    public QtWindow ToWindow() => new()
    {
        StartMs = _startUtcMs,
        DurationMs = _durationMs,
        Status = (QtStatus)_status,
        Notes = (QtNotes)_notes,
        Level = (QtcLevel)_level,
        Alerts = (Alerts)_alerts,
        BeatCount = Unpack(_beatCount),
        AveragedBeatCount = Unpack(_averagedBeatCount),
        RrMs = Unpack(_rrMs),
        SmoothedRrMs = Unpack(_smoothedRrMs),
        QrMs = Unpack(_qrMs),
        QrsMs = Unpack(_qrsMs),
        QtPeakMs = Unpack(_qtPeakMs),
        QtMs = Unpack(_qtMs),
        QtcMs = Unpack(_qtcMs),
        AdjustedQtcMs = Unpack(_adjustedQtcMs),
        QtcRiseMs = Unpack(_qtcRiseMs),
        NoiseMicrovolts = Unpack(_noiseMicrovolts),
    };
}
