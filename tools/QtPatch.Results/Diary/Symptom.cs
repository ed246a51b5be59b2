namespace QtPatch.Results;

/// <summary>A moment that the wearer marked, with what they wrote.</summary>
/// <param name="IsSerious">It needs help at once, as fainting does.</param>
public sealed record Symptom(long TimeMs, string Text, bool IsSerious = false);
