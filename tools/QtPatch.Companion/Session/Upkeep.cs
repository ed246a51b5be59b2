using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Companion;

/// <summary>
/// Fetches what the patch does not send by itself. Each status is a chance to do what is due, so whatever a dropped
/// link cuts short is simply due again.
/// </summary>
internal sealed class Upkeep
{
    private const long RoutineStripEveryMs = 6 * 3_600_000;

    private readonly PatchClient _client;
    private readonly History _history;
    private readonly LiveSignal _signal;
    private bool _isBusy;
    private bool _hasGap;
    private long _lastStripMs;

    public Upkeep(PatchClient client, History history, LiveSignal signal)
    {
        (_client, _history, _signal) = (client, history, signal);
        _lastStripMs = history.Diary.Entries.LastOrDefault(entry => entry.Kind == DiaryKind.RoutineStrip)?.TimeMs ?? 0;
        client.ConnectionChanged += _ => AreSettingsKnown = false;
        client.Restarted += _ => NoteGap();
        client.StatusReceived += OnStatus;
    }

    /// <summary>The profile's settings are those of the patch. Clear it to have them read again.</summary>
    public bool AreSettingsKnown { get; set; }

    /// <summary>Some windows will never come, and perhaps the end of an alert neither.</summary>
    public void NoteGap() => _hasGap = true;

    /// <summary>Logs what has changed, whichever phone changed it, and even if only a part got through.</summary>
    public async Task ReadSettingsAsync(long nowMs)
    {
        PatchSettings settings = await _client.ReadSettingsAsync();
        AreSettingsKnown = true;
        Profile old = _history.Profile;
        Task saving = _history.SaveAsync(old with { Settings = settings, AreSettingsRead = true });
        if (old.AreSettingsRead && SettingWords.Changes(old.Settings, settings) is not "" and string changes)
        {
            QtcFormula formula = old.Settings.Ecg.QtcFormula;
            await _history.SaveAsync(DiaryEntry.New(DiaryKind.SettingsChanged, nowMs, changes) with
            {
                FormulaBefore = formula == settings.Ecg.QtcFormula ? null : formula,
            });
        }

        await saving;
    }

    private async void OnStatus(PatchStatus status)
    {
        if (_isBusy)
        {
            return;
        }

        _isBusy = true;
        await Failures.AttemptAsync(() => DoWhatIsDueAsync(status));
        _isBusy = false;
    }

    private async Task DoWhatIsDueAsync(PatchStatus status)
    {
        long nowMs = status.Utc.ToUnixTimeMilliseconds();
        if (!AreSettingsKnown)
        {
            await ReadSettingsAsync(nowMs);
        }

        await _signal.UpdateAsync(status);
        if (status.BaselineQtcMs != _history.Profile.BaselineQtcMs)
        {
            StoredBeat? beat = StoredBeat.Of(await _client.ReadBaselineBeatAsync());
            await _history.SaveAsync(
                _history.Profile with { BaselineQtcMs = status.BaselineQtcMs, BaselineBeat = beat });
        }

        if (status.Signal == QtStatus.Measured && Math.Abs(nowMs - _lastStripMs) >= RoutineStripEveryMs)
        {
            _lastStripMs = nowMs;
            var entry = DiaryEntry.New(DiaryKind.RoutineStrip, nowMs);
            _signal.Keep(entry);
            await _history.SaveAsync(entry);
        }

        if (_hasGap && status.WaitingEntries < PatchSession.CatchUpEntries)
        {
            await _client.FlushAsync();
            await EndForgottenAlertsAsync(nowMs);
            await _history.FillGapsAsync((await _client.ReadTrendAsync()).Select(ToWindow).OfType<QtWindow>());
            _hasGap = false;
        }
    }

    /// <summary>Null for a mean from before the patch knew the time.</summary>
    private QtWindow? ToWindow(TrendPoint mean) => mean.Utc is not { } start ? null : new QtWindow
    {
        StartMs = start.ToUnixTimeMilliseconds(),
        DurationMs = TrendPoint.DurationMs,
        BeatCount = Measure.Absent,
        AveragedBeatCount = Measure.Absent,
        RrMs = mean.RrMs,
        QtcMs = mean.QtcMs,
        Level = Qtc.LevelOf(_history.Profile.Settings.Ecg, mean.QtcMs),
    };

    /// <summary>A patch that was erased or replaced never reports the end of the alerts that it had.</summary>
    private async Task EndForgottenAlertsAsync(long nowMs)
    {
        foreach (AlertEpisode alert in _history.Diary.Episodes.Where(alert => alert.EndMs is null).ToArray())
        {
            if (_client.Status?.ActiveAlerts.HasFlag(alert.Alert) == false)
            {
                DiaryEntry end = DiaryEntry.New(DiaryKind.AlertEnded, nowMs);
                await _history.SaveAsync(end with { Alert = alert.Alert, TimeUnknown = true });
            }
        }
    }
}
