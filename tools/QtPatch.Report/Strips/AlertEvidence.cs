using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>What was kept with an alert, for a caller that does not have the whole waveform.</summary>
/// <param name="Baseline">As it was at that time.</param>
/// <param name="Ecg">Of any length.</param>
public sealed record AlertEvidence(AveragedBeat? Beat, AveragedBeat? Baseline, Strip? Ecg);
