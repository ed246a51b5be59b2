namespace QtPatch.Records;

/// <summary>Some of a recording's signals, on the time grid of the fastest of them.</summary>
public sealed class Leads
{
    internal Leads(Recording recording, IReadOnlyList<int> indices)
    {
        Recording = recording;
        Indices = indices;
        Signals = [.. indices.Select(index => recording.Signals[index])];
        RateHz = Signals.Max(signal => signal.RateHz);
        Length = (long)Math.Round(recording.DurationSeconds * RateHz);
    }

    public Recording Recording { get; }

    public IReadOnlyList<Signal> Signals { get; }

    public double RateHz { get; }

    /// <summary>Samples in each lead, gaps included.</summary>
    public long Length { get; }

    internal IReadOnlyList<int> Indices { get; }

    /// <summary>Starts a new pass from the first sample.</summary>
    public SampleReader Open() => RecordException.Guard(Recording.Path, () => Recording.OpenReader(this));

    /// <summary>A buffer for <see cref="SampleReader.Read"/>.</summary>
    public double[][] NewBlock(int samples = 4096) => [.. Signals.Select(_ => new double[samples])];

    /// <summary>All samples at once, as [lead][sample]. For short recordings only.</summary>
    public double[][] ReadAll()
    {
        double[][] samples = NewBlock(checked((int)Length));
        using SampleReader reader = Open();
        reader.Read(samples);
        return samples;
    }
}
