namespace QtPatch.Records.Reading;

/// <summary>Enough of a signal's first samples to judge it by, without the gaps between them.</summary>
internal readonly record struct Opening(double[] Values, double RateHz);
