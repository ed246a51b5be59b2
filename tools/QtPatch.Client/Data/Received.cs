namespace QtPatch.Client;

/// <summary>A beat or a window. Times within the value are device times.</summary>
/// <param name="RecordingId">Changes when the patch restarts or is erased.</param>
/// <param name="Sequence">Counts the entries of this kind in the recording.</param>
/// <param name="Utc">Of a beat's R peak, or of a window's start.</param>
public sealed record Received<T>(uint RecordingId, uint Sequence, DateTimeOffset Utc, T Value);
