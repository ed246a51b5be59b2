using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>
/// Fetches what the patch does not send by itself. Each status is a chance to do what is due, so whatever a dropped
/// link cuts short is simply due again.
/// </summary>
internal sealed class PatchSync
{
    private const long RoutineStripEveryMs = 6 * 3_600_000;

    private readonly PatchSession _session;
    private readonly PatchClient _client;
    private readonly History _history;
    private bool _isBusy;
    private bool _hasGap;
    private long _lastStripMs;

    public PatchSync(PatchSession session)
    {
        (_session, _client, _history) = (session, session.Client, session.History);

        // A client that was ended just after it heard of a restart has left alerts open that the patch no longer has.
        _hasGap = _history.Diary.OpenAlerts != Alerts.None;
        _lastStripMs = _history.Diary.Of(DiaryKind.RoutineStrip).LastOrDefault()?.TimeMs ?? 0;
        _client.ConnectionChanged += _ => AreSettingsKnown = false;
        _client.Restarted += _ => NoteGap();
        _client.StatusReceived += status => session.Chores.Start(() => OnStatusAsync(status));
    }

    /// <summary>The profile's settings are those of the patch. Clear it to have them read again.</summary>
    public bool AreSettingsKnown { get; set; }

    /// <summary>Some windows will never come, and perhaps the end of an alert neither.</summary>
    public void NoteGap() => _hasGap = true;

    /// <summary>Logs what has changed, whichever phone changed it, and even if only a part got through.</summary>
    public async Task ReadSettingsAsync()
    {
        PatchSettings settings = await _client.ReadSettingsAsync();
        AreSettingsKnown = true;
        Profile old = _history.Profile;
        if (old.AreSettingsRead && SettingWords.Changes(old.Settings, settings) is not "" and string changes)
        {
            QtcFormula formula = old.Settings.Ecg.QtcFormula;
            _history.Enter(DiaryEntry.New(DiaryKind.SettingsChanged, _session.NowMs, changes) with
            {
                FormulaBefore = formula == settings.Ecg.QtcFormula ? null : formula,
            });
        }

        await _history.SaveAsync(old with { Settings = settings, AreSettingsRead = true });
    }

    private async Task OnStatusAsync(PatchStatus status)
    {
        if (_isBusy)
        {
            return;
        }

        try
        {
            _isBusy = true;
            await DoWhatIsDueAsync(status);
        }
        finally
        {
            _isBusy = false;
        }
    }

    private async Task DoWhatIsDueAsync(PatchStatus status)
    {
        long nowMs = status.Utc.ToUnixTimeMilliseconds();
        if (!AreSettingsKnown)
        {
            await ReadSettingsAsync();
        }

        if (status.LostEcgs > 0 && PatchEntries.OfLostEcgs(status) is var loss && _history.Diary.Find(loss.Id) is null)
        {
            await _history.SaveAsync(loss);
        }

        await _session.Signal.UpdateAsync(status);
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
            _session.Signal.Keep(entry);
            await _history.SaveAsync(entry);
        }

        if (_hasGap && status.WaitingEntries < PatchSession.CatchUpEntries)
        {
            await _client.FlushAsync();
            _session.Warnings.EndForgottenAlerts(_client.Status?.ActiveAlerts ?? _history.Diary.OpenAlerts);
            IReadOnlyList<TrendPoint> trend = await _client.ReadTrendWithEstimatesAsync();
            await _history.FillGapsAsync(trend.Select(ToWindow).OfType<QtWindow>());
            _hasGap = false;
        }
    }

    /// <summary>Null for a mean from before the patch knew the time.</summary>
    private QtWindow? ToWindow(TrendPoint mean)
    {
        EcgSettings settings = _history.Profile.Settings.Ecg;
        bool isMeasured = mean.QtcMs != Measure.Absent;
        QtcLevel level = isMeasured ? Qtc.LevelOf(settings, mean.QtcMs) : QtcLevel.Unknown;
        return mean.Utc is not { } start ? null : new QtWindow
        {
            StartMs = start.ToUnixTimeMilliseconds(),
            DurationMs = TrendPoint.DurationMs,
            Status = isMeasured ? QtStatus.Measured : QtStatus.TEndInDoubt,
            BeatCount = Measure.Absent,
            AveragedBeatCount = Measure.Absent,
            RrMs = mean.RrMs,
            QtcMs = mean.QtcMs,
            QtcAtLeastMs = isMeasured ? Measure.Absent : mean.QtcLowMs,
            QtcEstimateMs = mean.QtcEstimateMs,
            QtcLowMs = mean.QtcLowMs,
            QtcHighMs = mean.QtcHighMs,
            MayBeLong = mean.MayBeLong,
            Level = settings.LevelWithinRange(level, mean.QtcEstimateMs.OrNull(), mean.QtcHighMs.OrNull()),
        };
    }
}
