using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>
/// Keeps the signal behind alerts. Of many of a kind it keeps the gravest, and others from across the whole time, so
/// its memory is bounded.
/// </summary>
internal sealed class AlertShelf(StripRecorder recorder, EcgSettings settings)
{
    private const int MostQtAlerts = 100;
    private const int MostRhythmAlerts = 10;
    private const int GravestKept = 3;

    // A rhythm alert starts and ends some seconds after its event does.
    private const int EcgBeforeMs = 24_000;
    private const int EcgAfterMs = 10_000;
    private const int MarksDelayMs = 3_000;

    // For alerts from firmware that does not give an event's length.
    private const int UsualOverrunMs = 8_000;

    private const int SameLengthMs = 400;

    private readonly Dictionary<Alerts, List<KeptAlert>> _kept = [];
    private readonly List<(KeptAlert Alert, long MomentMs)> _awaited = [];
    private readonly List<Period> _beatlessStretches = [];
    private long? _lastBeatMs;

    public KeptAlert? Of(AlertEpisode alert) =>
        _kept.GetValueOrDefault(alert.Alert)?.Find(kept => kept.StartMs == alert.StartMs);

    /// <param name="evidence">If null, the ECG is taken from the recorder once it has got that far.</param>
    public void Add(AlertChange change, AlertEvidence? evidence, AveragedBeat latestAverage)
    {
        bool isAboutQt = (change.Alert & AlertGroups.Qt) != 0;
        List<KeptAlert> ofKind = _kept.GetValueOrDefault(change.Alert) ?? [];
        if (change.Started)
        {
            ofKind.Add(new KeptAlert(change.TimeMs)
            {
                Gravity = isAboutQt ? change.QtcMs : -(long)change.RateBpm,
                Beat = isAboutQt ? (evidence is null ? latestAverage : evidence.Beat).Copy() : null,
                BaselineBeat = evidence?.Baseline.Copy(),
            });
        }

        if (ofKind is not [.., { IsActive: true } alert])
        {
            return;
        }

        alert.IsActive = change.Started;
        if (!isAboutQt)
        {
            KeepRhythm(alert, change, evidence);
        }
        else if (change.Started && LineOfWindow(change.TimeMs, evidence) is { } line)
        {
            alert.Ecgs.Add(line);
        }

        _kept[change.Alert] = Thin(ofKind, isAboutQt ? MostQtAlerts : MostRhythmAlerts);
    }

    /// <summary>One alert may hold several pauses, and only the beats say where the longest was.</summary>
    public void AddBeat(long timeMs)
    {
        if (_lastBeatMs is long lastMs && timeMs - lastMs >= settings.PauseMs)
        {
            var stretch = new Period(lastMs, timeMs);
            if (_kept.GetValueOrDefault(Alerts.Pause) is [.., { IsActive: true } alert] && lastMs > alert.StartMs
                && _beatlessStretches.All(other => other.ToMs < alert.StartMs || other.DurationMs < stretch.DurationMs))
            {
                _awaited.Add((alert, timeMs));
            }

            _beatlessStretches.Add(stretch);
        }

        _lastBeatMs = timeMs;
    }

    /// <summary>
    /// Takes the ECGs that the recorder now has whole. Call it at least every window, and at the end.
    /// </summary>
    public void Collect(bool isAtEnd = false)
    {
        bool IsDue((KeptAlert, long MomentMs) awaited) =>
            isAtEnd || recorder.LatestMs >= awaited.MomentMs + EcgAfterMs + MarksDelayMs;

        foreach ((KeptAlert alert, long momentMs) in _awaited.Where(IsDue))
        {
            if (recorder.Cut(momentMs - EcgBeforeMs, EcgBeforeMs + EcgAfterMs) is { } ecg)
            {
                alert.Ecgs.Add(ecg);
            }
        }

        _awaited.RemoveAll(IsDue);
    }

    /// <summary>Where to look for the onset of a pause or a run, and for its end if it has had one.</summary>
    public (long OnsetMs, long? EndMs) SpanOf(AlertEpisode alert)
    {
        bool isPause = alert.Alert == Alerts.Pause;
        long onsetMs =
            alert.OnsetMs ?? (alert.StartMs - (isPause ? settings.PauseMs : 1000 * settings.VentricularSeconds));
        if (alert.LengthMs is not int lengthMs)
        {
            return (onsetMs, alert.EndMs - UsualOverrunMs);
        }

        Period longest = _beatlessStretches.Find(stretch => isPause
            && stretch.ToMs >= alert.StartMs && stretch.FromMs <= alert.EndMs
            && Math.Abs(stretch.DurationMs - lengthMs) <= SameLengthMs);
        return longest == default ? (onsetMs, onsetMs + lengthMs) : (longest.FromMs, longest.ToMs);
    }

    private static List<KeptAlert> Thin(List<KeptAlert> alerts, int most)
    {
        HashSet<KeptAlert> gravest =
            [.. alerts.Where(alert => !alert.IsActive).OrderByDescending(alert => alert.Gravity).Take(GravestKept)];
        return Spread.Thin(alerts, most, alert => alert.StartMs, gravest.Contains);
    }

    private void KeepRhythm(KeptAlert alert, AlertChange change, AlertEvidence? evidence)
    {
        if (!change.Started && change.Alert != Alerts.SlowRate)
        {
            alert.Gravity = change.LengthMs.OrNull() ?? (change.TimeMs - alert.StartMs);
        }

        if (evidence?.Ecg is { } ecg)
        {
            alert.Ecgs.Add(ecg);
        }
        else if (evidence is null && recorder.LatestMs is not null)
        {
            _awaited.Add((alert, change.TimeMs));
        }
    }

    /// <summary>A strip that the phone took after the alert cannot be cut at it, and is kept as it is.</summary>
    private Strip? LineOfWindow(long endMs, AlertEvidence? evidence) => evidence switch
    {
        null => recorder.CutWindow(endMs),
        { Ecg: { DurationMs: > Strip.PrintedDurationMs } ecg } =>
            ecg.Cut(endMs - ((QtWindow.FullDurationMs + Strip.PrintedDurationMs) / 2)),
        _ => evidence.Ecg,
    };
}
