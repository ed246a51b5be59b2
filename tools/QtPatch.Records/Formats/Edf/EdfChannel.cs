namespace QtPatch.Records.Edf;

/// <summary>A signal as an EDF header describes it.</summary>
internal sealed record EdfChannel(
    string Label,
    string Unit,
    double PhysicalMin,
    double PhysicalMax,
    double DigitalMin,
    double DigitalMax,
    string Filters,
    int RecordSamples)
{
    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    /// <summary>The value of one count, in <see cref="Unit"/>; negative where the amplifier inverts.</summary>
    public double Step => (PhysicalMax - PhysicalMin) / (DigitalMax - DigitalMin);

    public bool IsCalibrated => Math.Abs(Step) is > 1e-15 and < 1e15;
}
