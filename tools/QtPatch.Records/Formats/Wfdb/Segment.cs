namespace QtPatch.Records.Wfdb;

/// <summary>A stretch of a record with one set of signal files. An ordinary record is a single segment.</summary>
internal sealed record Segment(WfdbHeader? Header, long Frames, IReadOnlyList<StoredSignal?> Signals)
{
    public static Segment Gap(long frames) => new(null, frames, []);

    /// <summary>The signal whose file ends first; null if none has a file.</summary>
    public StoredSignal? Shortest => Signals.OfType<StoredSignal>().MinBy(signal => signal.FileFrames);

    /// <summary>Its length is the stated one. Beyond the end of a file that was cut short, it has a gap.</summary>
    public static Segment Of(WfdbHeader header, long frames) =>
        new(header, frames, [.. header.Signals.Select(line => StoredSignal.Locate(header, line))]);

    /// <summary>
    /// A record of one segment. It ends with its files, if the header gives no length or too long a one.
    /// </summary>
    public static Segment Whole(WfdbHeader header)
    {
        Segment stated = Of(header, header.Frames);
        long longest = stated.Signals.Max(signal => signal?.FileFrames) ?? header.Frames;
        return stated with
        {
            Frames = header.Frames > 0 ? Math.Min(header.Frames, longest) : stated.Shortest?.FileFrames ?? 0,
        };
    }
}
