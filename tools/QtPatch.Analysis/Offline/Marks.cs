namespace QtPatch.Analysis.Offline;

/// <summary>One beat's marks, in ms from the first sample. Those that were not found are null.</summary>
internal sealed record Marks(int RMs, int? OnsetMs, int? QrsEndMs, int? TPeakMs, int? TEndMs);
