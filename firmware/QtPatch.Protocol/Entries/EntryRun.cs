namespace QtPatch.Protocol;

/// <summary>
/// The start of a record about consecutive entries of one series. In an entries record the size of an entry and the
/// entries follow; in a loss record, their count. Sequence numbers wrap, so compare them by their difference.
/// </summary>
internal static class EntryRun
{
    public const int SeriesCount = 3;

    public const int RecordingAt = 1;
    public const int SequenceAt = 5;

    public const int EntryBytesAt = 9;
    public const int EntriesAt = 10;

    public const int LostCountAt = 9;
    public const int LossBytes = 13;

    public static int EntryBytesOf(Series series) => series switch
    {
        Series.Beats => BeatCodec.Size,
        Series.Windows => WindowCodec.Size,
        _ => PatchEvent.Size,
    };

    /// <summary>What a client must accept, since older firmware sends shorter entries.</summary>
    public static int MinEntryBytesOf(Series series) => series switch
    {
        Series.Beats => BeatCodec.Size,
        Series.Windows => WindowCodec.MinSize,
        _ => PatchEvent.MinSize,
    };

    public static void WriteStart(byte[] bytes, int at, Series series, int recordingId, int sequence)
    {
        bytes[at] = (byte)series;
        Bytes.Put32(bytes, at + RecordingAt, recordingId);
        Bytes.Put32(bytes, at + SequenceAt, sequence);
    }
}
