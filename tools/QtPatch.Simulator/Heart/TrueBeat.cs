namespace QtPatch.Simulator;

/// <summary>The marks of a synthetic beat, known by construction.</summary>
/// <param name="OnsetSeconds">Where the first deflection of the QRS leaves the baseline.</param>
/// <param name="RrMs">From the previous onset.</param>
/// <param name="QrMs">To the R peak.</param>
/// <param name="QtPeakMs">To the peak of the T wave's last lobe.</param>
/// <param name="QtMs">To where the T wave is back on the baseline, in a lead without a QT offset.</param>
/// <param name="State">What the heart was asked for at this beat.</param>
public sealed record TrueBeat(
    double OnsetSeconds,
    double RrMs,
    double QrMs,
    double QrsMs,
    double QtPeakMs,
    double QtMs,
    bool IsEctopic,
    HeartState State)
{
    public double RPeakSeconds => OnsetSeconds + (QrMs / 1000);

    public double TEndSeconds => OnsetSeconds + (QtMs / 1000);
}
