namespace QtPatch.Client;

// A patch in saver mode says when it is about to switch its radio off, which is what tells a nap from a loss.
public sealed partial class PatchClient
{
    private DateTimeOffset? _announcedVisit;

    /// <summary>
    /// While the patch naps, when it is next due; an alert or a press brings it sooner. Null when it is connected, has
    /// gone without notice, or is <see cref="IsOverdue"/>. Keep <see cref="StayConnectedAsync"/> running meanwhile.
    /// </summary>
    public DateTimeOffset? NextVisit => IsConnected || IsOverdue ? null : _announcedVisit;

    private void NoteNap(PatchStatus status) => _announcedVisit = _queue.Time.GetUtcNow() + status.ComingNap;
}
