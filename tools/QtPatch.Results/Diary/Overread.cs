namespace QtPatch.Results;

/// <summary>A QT that a person has measured with calipers. It never replaces the automatic one.</summary>
/// <param name="Source">The strip or averaged beat, in words.</param>
/// <param name="AutomaticQtMs">Null where the patch gave that beat no QT.</param>
/// <param name="RrMs">Both values are corrected with it.</param>
public sealed record Overread(long TimeMs, string Source, int? AutomaticQtMs, int QtMs, int RrMs, string Reader);
