namespace QtPatch.Ecg;

/// <summary>What the model last made of one lead.</summary>
internal sealed class LeadReading
{
    /// <summary>See <see cref="TEndModel.Scores"/>.</summary>
    public readonly short[] Scores = new short[TEndModel.Steps];

    /// <summary>How much it counts, up to 256. It is 0 for a lead that is flat or missing.</summary>
    public int Weight;

    /// <summary>See <see cref="ModelInputs.RangeMicrovolts"/>.</summary>
    public int RangeMicrovolts;
}
