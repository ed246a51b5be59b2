namespace QtPatch.Client;

// When the patch is next due, and the one alert that it cannot raise itself: that it has not been heard.
public sealed partial class PatchClient
{
    /// <summary>Beyond the time for which its mode turns the radio off: for a dropped link to come back.</summary>
    private static readonly TimeSpan OverdueAfter = TimeSpan.FromMinutes(2);

    /// <summary>Interval mode's, for a patch that has not said which mode it is in.</summary>
    private const int AssumedSilenceSeconds = 13 * 60;

    private ITimer? _overdueTimer;
    private DateTimeOffset? _announcedVisit;

    /// <summary>
    /// True when the patch has not been heard for two minutes longer than its mode allows, and false when it is heard
    /// again. It may be out of range, empty or broken: in each case no alert can arrive, so tell the wearer.
    /// </summary>
    public event Action<bool>? OverdueChanged;

    public bool IsOverdue { get; private set; }

    /// <summary>When this client last had a status; null if it has had none.</summary>
    public DateTimeOffset? LastHeard { get; private set; }

    /// <summary>
    /// While the patch naps, when it is next due; an alert or a press brings it sooner. Null when it is connected, has
    /// gone without notice, or is <see cref="IsOverdue"/>. Keep <see cref="StayConnectedAsync"/> running meanwhile.
    /// </summary>
    public DateTimeOffset? NextVisit => IsConnected || IsOverdue ? null : _announcedVisit;

    /// <summary>The wait begins with the first attempt to connect, and again with each status.</summary>
    private void ExpectPatch()
    {
        if (_isDisposed)
        {
            return;
        }

        TimeSpan silence = TimeSpan.FromSeconds(_progress.LongestSilenceSeconds ?? AssumedSilenceSeconds);
        _overdueTimer ??= _queue.CreateTimer(() => SetOverdue(true));
        _overdueTimer.Change(silence + OverdueAfter, Timeout.InfiniteTimeSpan);
    }

    private void ExpectPatchIfNotYet()
    {
        if (_overdueTimer is null)
        {
            ExpectPatch();
        }
    }

    private void NoteHeard(PatchStatus status)
    {
        LastHeard = _queue.Time.GetUtcNow();
        _announcedVisit = LastHeard + status.ComingNap;
        SetOverdue(false);
        ExpectPatch();
    }

    private void SetOverdue(bool isOverdue)
    {
        if (isOverdue != IsOverdue)
        {
            IsOverdue = isOverdue;
            _queue.Post(() => OverdueChanged?.Invoke(isOverdue));
        }
    }
}
