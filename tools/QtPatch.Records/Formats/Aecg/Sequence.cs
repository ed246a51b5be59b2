namespace QtPatch.Records.Aecg;

/// <summary>An unbroken stretch of one lead.</summary>
/// <param name="DigitsIndex">Which of the file's digits elements holds it, from 0.</param>
/// <param name="Origin">The value of a count of 0, in microvolts.</param>
/// <param name="Scale">The value of one count, in microvolts.</param>
internal sealed record Sequence(string Lead, int DigitsIndex, long Samples, double Origin, double Scale, string Unit)
{
    public double StartSeconds { get; init; }

    public double PeriodSeconds { get; init; }

    /// <summary>Stored samples before its start, which another sequence holds too.</summary>
    public long RepeatedSamples { get; init; }

    public double Seconds => Samples * PeriodSeconds;

    public double EndSeconds => StartSeconds + Seconds;

    /// <summary>Its place among the lead's samples, gaps included, if the recording starts at this time.</summary>
    public double FirstSample(double originSeconds) => Math.Round((StartSeconds - originSeconds) / PeriodSeconds);
}
