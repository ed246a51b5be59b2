using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>One lead's averaged beat with its true T end: an example for the model.</summary>
/// <param name="Patient">Examples with the same patient are never split between fitting and checking.</param>
/// <param name="TEndMs">From the beat's first sample.</param>
/// <param name="Weight">A real example's share of the variations, or a synthetic one's number of copies.</param>
internal sealed record MarkedAverage(string Patient, AveragedBeat Beat, double TEndMs, double Weight);
