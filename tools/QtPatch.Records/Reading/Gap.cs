namespace QtPatch.Records.Reading;

/// <summary>A time without samples.</summary>
internal readonly record struct Gap(double StartSeconds, double Seconds)
{
    public double EndSeconds => StartSeconds + Seconds;
}
