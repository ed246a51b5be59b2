namespace QtPatch.Client;

/// <summary>A beat, a window or a stored ECG. Times within the value are device times.</summary>
/// <param name="RecordingId">Changes when the patch restarts or is erased.</param>
/// <param name="Sequence">Counts the entries of this kind in the recording.</param>
/// <param name="Utc">Of a beat's R peak, of a window's start, or of the moment for which an ECG was kept.</param>
public sealed record Received<T>(uint RecordingId, uint Sequence, DateTimeOffset Utc, T Value);
