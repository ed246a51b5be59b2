namespace QtPatch.Monitoring;

/// <summary>A time by the patch's own clock, which nobody can set.</summary>
internal sealed record PatchMoment(uint RecordingId, long DeviceMs);

/// <summary>The time from the first to the last sample of an ECG, by the same clock.</summary>
internal sealed record PatchSpan(long FromMs, long ToMs);
