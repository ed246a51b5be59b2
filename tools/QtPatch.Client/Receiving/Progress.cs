using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>How far a client has come: all that it needs to go on without a gap or a duplicate.</summary>
internal sealed class Progress
{
    private const byte FormatVersion = 1;

    /// <summary>As many as a patch can offer again after a restart.</summary>
    private const int RememberedEvents = 128;

    private readonly Queue<(int RecordingId, int Sequence)> _seenEvents = new();

    public int RecordingId { get; private set; }

    /// <summary>By series: the sequence number that is expected next.</summary>
    public int[] Next { get; } = new int[EntryRun.SeriesCount];

    /// <summary>The number of an ECG that has arrived, until the patch has let it go.</summary>
    public int UnreleasedEcg { get; set; }

    /// <summary>For how long the patch's mode may keep its radio off; null if it has not said.</summary>
    public int? LongestSilenceSeconds { get; set; }

    /// <summary>The latest device time that the patch has given.</summary>
    public long DeviceMs { get; set; }

    public ClockMap Clock { get; } = new();

    public bool HasRecording => Clock.Anchors.Length > 0;

    /// <exception cref="FormatException">The text is not a checkpoint, or comes from a newer client.</exception>
    public static Progress Parse(string checkpoint)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(checkpoint)));
            return reader.ReadByte() == FormatVersion ? Read(reader) : throw new FormatException();
        }
        catch (Exception cause) when (cause is FormatException or EndOfStreamException)
        {
            throw new FormatException("The checkpoint is damaged, or comes from a newer QtPatch.Client.", cause);
        }
    }

    public void StartAt(byte[] position)
    {
        RecordingId = Bytes.Get32(position, 0);
        UnreleasedEcg = EcgPart.NoEcg;
        for (int series = 0; series < Next.Length; series++)
        {
            Next[series] = Bytes.Get32(position, Command.SequenceAt(series));
        }
    }

    /// <summary>False if the event has been seen before.</summary>
    public bool Remember(PatchEvent happened)
    {
        if (_seenEvents.Contains((happened.RecordingId, happened.Sequence)))
        {
            return false;
        }

        _seenEvents.Enqueue((happened.RecordingId, happened.Sequence));
        if (_seenEvents.Count > RememberedEvents)
        {
            _seenEvents.Dequeue();
        }

        return true;
    }

    /// <summary>This recording's own clock is the better one; an earlier one's is known only to the patch.</summary>
    public DateTimeOffset? ToUtc(int recordingId, long deviceMs, long stampedUtcMs) =>
        recordingId == RecordingId ? Clock.ToUtc(deviceMs)
        : stampedUtcMs == 0 ? null
        : ClockMap.ToDate(stampedUtcMs);

    public byte[] EncodePosition()
    {
        byte[] position = new byte[Command.PositionBytes];
        Bytes.Put32(position, 0, RecordingId);
        for (int series = 0; series < Next.Length; series++)
        {
            Bytes.Put32(position, Command.SequenceAt(series), Next[series]);
        }

        return position;
    }

    public string ToCheckpoint()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(FormatVersion);
        writer.Write(EncodePosition());
        writer.Write((byte)Clock.Anchors.Length);
        foreach (ClockMap.Anchor anchor in Clock.Anchors)
        {
            writer.Write(anchor.DeviceMs);
            writer.Write(anchor.UtcMs);
            writer.Write(anchor.RoundTripMs);
        }

        writer.Write((byte)_seenEvents.Count);
        foreach ((int recordingId, int sequence) in _seenEvents)
        {
            writer.Write(recordingId);
            writer.Write(sequence);
        }

        writer.Write((ushort)UnreleasedEcg);
        writer.Write(LongestSilenceSeconds ?? -1);
        writer.Write(DeviceMs);
        return Convert.ToBase64String(bytes.ToArray());
    }

    private static Progress Read(BinaryReader reader)
    {
        var progress = new Progress();
        byte[] position = new byte[Command.PositionBytes];
        reader.BaseStream.ReadExactly(position);
        progress.StartAt(position);
        for (int count = reader.ReadByte(); count > 0; count--)
        {
            progress.Clock.Add(new ClockMap.Anchor(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt32()));
        }

        for (int count = reader.ReadByte(); count > 0; count--)
        {
            progress._seenEvents.Enqueue((reader.ReadInt32(), reader.ReadInt32()));
        }

        // The first release's checkpoints end here.
        if (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            progress.UnreleasedEcg = reader.ReadUInt16();
            progress.LongestSilenceSeconds = reader.ReadInt32() is >= 0 and var seconds ? seconds : null;
        }

        // Those of release 0.2.0 end here.
        if (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            progress.DeviceMs = reader.ReadInt64();
        }

        return progress;
    }
}
