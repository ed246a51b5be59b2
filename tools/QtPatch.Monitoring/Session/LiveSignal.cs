using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Monitoring;

/// <summary>
/// The waveform and the averaged beat. They cost the patch's battery, so they are fetched only while someone watches,
/// and for a few seconds to go with a diary entry.
/// </summary>
internal sealed class LiveSignal
{
    private const int LongestSilenceMs = 3_000;
    private const int LongestWaitMs = 5 * 60_000;

    /// <summary>A beat's marks come a beat or two after it, and wait for a batch.</summary>
    private const int MarksDelayMs = 4_000;

    private const int StartDelayMs = 1_500;

    private readonly PatchClient _client;
    private readonly History _history;
    private readonly List<Capture> _captures = [];
    private StripRecorder _recorder;
    private int? _streamingLead;
    private long _streamingSinceMs;
    private bool _isAverageOld = true;

    public LiveSignal(PatchClient client, History history, IReadOnlyList<string> leadNames)
    {
        (_client, _history, LeadNames) = (client, history, leadNames);
        _recorder = new StripRecorder(leadNames[0]);
        client.WaveformReceived += OnWaveform;
        client.LiveBeat += beat => _recorder.AddBeat(beat.Value.TimeMs, beat.Value);
        client.LiveWindow += _ => _isAverageOld = true;
        client.ConnectionChanged += _ => _streamingLead = null;
    }

    public IReadOnlyList<string> LeadNames { get; }

    public bool IsWatched { get; set; }

    public int Lead { get; set; }

    /// <summary>Its time is UTC.</summary>
    public AveragedBeat? Average { get; private set; }

    /// <summary>The device time of the newest sample; null unless the waveform is arriving.</summary>
    public long? LatestMs =>
        _streamingLead is not null && _client.Status?.TimeMs - _recorder.LatestMs < LongestSilenceMs
            ? _recorder.LatestMs
            : null;

    public Strip? Trace(int durationMs) =>
        LatestMs is long latestMs ? _recorder.Cut(latestMs - durationMs, durationMs) : null;

    /// <summary>Keeps a few seconds of ECG with the entry, and with a QT alert the averaged beat too.</summary>
    public void Keep(DiaryEntry entry) => _captures.Add(new Capture(entry));

    /// <summary>Brings the patch in line with what is wanted. What fails is tried again at the next call.</summary>
    public async Task UpdateAsync(PatchStatus status)
    {
        _captures.RemoveAll(capture => !IsStillOfUse(capture.Entry, status));
        Lead = Math.Min(Lead, _history.Profile.Settings.Ecg.LeadCount - 1);
        await StreamAsync(IsWatched || _captures.Count > 0 ? Lead : null);
        foreach (Capture capture in _captures.ToArray())
        {
            await AdvanceAsync(capture, status);
        }

        if (IsWatched)
        {
            await ReadAverageAsync();
        }
    }

    /// <summary>
    /// After an absence, today's ECG says nothing of an alert that has ended, or of a time long past.
    /// </summary>
    private bool IsStillOfUse(DiaryEntry entry, PatchStatus status) => entry.Kind == DiaryKind.AlertStarted
        ? _history.Diary.Episodes.Exists(alert => alert.StartMs == entry.TimeMs && alert.EndMs is null)
        : status.Utc.ToUnixTimeMilliseconds() - entry.TimeMs < LongestWaitMs;

    private async Task StreamAsync(int? lead)
    {
        if (lead == _streamingLead)
        {
            return;
        }

        await (lead is null ? _client.StopWaveformAsync() : _client.StartWaveformAsync(lead.Value));
        _recorder = new StripRecorder(LeadNames[lead ?? 0]);
        (_streamingLead, _streamingSinceMs) = (lead, _client.Status?.TimeMs ?? 0);
    }

    private async Task AdvanceAsync(Capture capture, PatchStatus status)
    {
        if ((capture.Entry.Alert & AlertGroups.Qt) != 0 && capture.Signal.Beat is null)
        {
            await ReadAverageAsync();
            Profile profile = _history.Profile;
            StoredBeat? baseline = profile.BaselineQtcMs == capture.Entry.BaselineQtcMs ? profile.BaselineBeat : null;
            capture.Signal = new StoredSignal(StoredBeat.Of(Average), null) { Baseline = baseline };
            await _history.SaveAsync(capture.Entry, capture.Signal);
        }

        long fromMs = status.TimeMs - MarksDelayMs - Strip.PrintedDurationMs;
        if (fromMs >= _streamingSinceMs + StartDelayMs)
        {
            _captures.Remove(capture);
            Strip? strip = _recorder.Cut(fromMs) is { } cut ? cut with { StartMs = UtcMs(fromMs) } : null;
            await _history.SaveAsync(capture.Entry, capture.Signal with { Strip = strip });
        }
    }

    private async Task ReadAverageAsync()
    {
        if (_isAverageOld)
        {
            AveragedBeat? average = await _client.ReadAveragedBeatAsync();
            average?.TimeMs = UtcMs(average.TimeMs);
            (Average, _isAverageOld) = (average, false);
        }
    }

    private void OnWaveform(Waveform waveform)
    {
        for (int index = 0; waveform.Lead == _streamingLead && index < waveform.Microvolts.Count; index++)
        {
            _recorder.AddSample((long)Math.Round(waveform.TimeMsOf(index)), [waveform.Microvolts[index]]);
        }
    }

    private long UtcMs(long deviceMs) => _client.ToUtc(deviceMs).GetValueOrDefault().ToUnixTimeMilliseconds();

    private sealed class Capture(DiaryEntry entry)
    {
        public DiaryEntry Entry => entry;

        public StoredSignal Signal { get; set; } = new(null, null);
    }
}
