namespace QtPatch.Records.Wfdb;

/// <summary>A stretch of a record with one set of signal files. An ordinary record is a single segment.</summary>
internal sealed record Segment(WfdbHeader? Header, long Frames, IReadOnlyList<StoredSignal?> Signals)
{
    public static Segment Gap(long frames) => new(null, frames, []);

    /// <param name="frames">The length that a header states, or 0 to take it from the files.</param>
    public static Segment Of(WfdbHeader header, long frames)
    {
        StoredSignal?[] signals = [.. header.Signals.Select(line => StoredSignal.Locate(header, line))];
        StoredSignal? shortest = signals.OfType<StoredSignal>().MinBy(signal => signal.FileFrames);
        if (shortest is not null && shortest.FileFrames < frames)
        {
            throw new RecordException(
                header.Path,
                $"the header says {frames} samples a signal, but {shortest.Line.FileName} holds {shortest.FileFrames}");
        }

        return new Segment(header, frames > 0 ? frames : shortest?.FileFrames ?? 0, signals);
    }
}
