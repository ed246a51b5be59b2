namespace QtPatch.Report;

/// <summary>A moment that the wearer marked, with what they wrote.</summary>
internal sealed record Symptom(long TimeMs, string Text);
