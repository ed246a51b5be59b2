namespace QtPatch.Analysis.Dispersion;

/// <summary>Two leads, by their places among the leads analysed.</summary>
internal readonly record struct LeadPair(int First, int Second);
