namespace QtPatch.Records.Reading;

/// <summary>Where a recording goes on after a gap: the row or data record, and its time from the start.</summary>
internal readonly record struct Resumption(long Index, double Seconds);
