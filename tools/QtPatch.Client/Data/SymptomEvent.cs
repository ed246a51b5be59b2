using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>The wearer marked a symptom. It is identified and timed like an <see cref="AlertEvent"/>.</summary>
public sealed record SymptomEvent(uint RecordingId, uint Sequence, DateTimeOffset? Utc, long TimeMs, Symptom Symptom)
{
    /// <summary>It was marked on the patch, which cannot ask what was felt.</summary>
    public bool IsByButton { get; init; }
}
