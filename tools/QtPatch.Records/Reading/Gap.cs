namespace QtPatch.Records.Reading;

/// <summary>A time in which no signal of a recording has samples.</summary>
internal readonly record struct Gap(double StartSeconds, double Seconds);
