using QtPatch.Protocol;

namespace QtPatch.Client;

// What goes with the alerts, and the one alert that the patch cannot raise: that it has not been heard.
public sealed partial class PatchClient
{
    /// <summary>Beyond the time for which its mode turns the radio off: for a dropped link to come back.</summary>
    private static readonly TimeSpan OverdueAfter = TimeSpan.FromMinutes(2);

    /// <summary>Interval mode's, for a patch that has not said which mode it is in.</summary>
    private const int AssumedSilenceSeconds = 13 * 60;

    private ITimer? _overdueTimer;

    /// <summary>Like <see cref="AlertReceived"/>, each of these comes once, whether or not the store works.</summary>
    public event Action<SymptomEvent>? SymptomReceived;

    /// <inheritdoc cref="SymptomReceived"/>
    public event Action<NoticeEvent>? NoticeReceived;

    /// <summary>It comes again to the next client if this one ends before it is stored.</summary>
    public event Action<Received<StoredEcg>>? EcgReceived;

    /// <summary>
    /// True when the patch has not been heard for two minutes longer than its mode allows, and false when it is heard
    /// again. It may be out of range, empty or broken: in each case no alert can arrive, so tell the wearer.
    /// </summary>
    public event Action<bool>? OverdueChanged;

    public bool IsOverdue { get; private set; }

    /// <summary>When this client last had a status; null if it has had none.</summary>
    public DateTimeOffset? LastHeard { get; private set; }

    /// <summary>Quiets the patch's buzzer, as its button does. The alerts stay active.</summary>
    public Task QuietAsync() => SendAsync(Opcode.Quiet, []);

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

    private void NoteHeard()
    {
        LastHeard = _queue.Time.GetUtcNow();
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
