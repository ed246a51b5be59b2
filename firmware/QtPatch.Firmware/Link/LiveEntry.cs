using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The newest beat or window, as the body of a live record.</summary>
internal sealed class LiveEntry
{
    public readonly Series Series;

    /// <summary>Write the entry at <see cref="EntryRun.EntriesAt"/>, then publish it.</summary>
    public readonly byte[] Body;

    public bool IsDue;

    private bool _isPublished;

    public LiveEntry(Series series)
    {
        Series = series;
        Body = new byte[EntryRun.EntriesAt + EntryRun.EntryBytesOf(series)];
        Body[EntryRun.EntryBytesAt] = (byte)EntryRun.EntryBytesOf(series);
    }

    public void Publish(int recordingId, int sequence)
    {
        EntryRun.WriteStart(Body, 0, Series, recordingId, sequence);
        IsDue = _isPublished = true;
    }

    public void Repeat() => IsDue = _isPublished;

    public void Withdraw() => IsDue = _isPublished = false;
}
