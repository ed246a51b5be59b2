using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>Consecutive entries that the patch's backlog had no room to keep. They will never come.</summary>
public sealed record Loss(uint RecordingId, Series Series, uint FirstSequence, int Count);
