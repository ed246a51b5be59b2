using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>Every alert of a history: those whose changes were heard, and those of which only windows tell.</summary>
internal sealed class AlertLog
{
    /// <summary>An alert and its window are stamped apart, so their times may differ a little.</summary>
    private const int SlackMs = QtWindow.FullDurationMs / 2;

    private readonly List<AlertEpisode> _heard = [];
    private readonly List<AlertEpisode> _inWindows = [];
    private readonly List<AlertChange> _endsWithoutStart = [];
    private Alerts _inLastWindow;

    public void Add(AlertChange change)
    {
        if (!change.Started && _heard.FindLast(episode => episode.Alert == change.Alert) is not { EndMs: null })
        {
            _endsWithoutStart.Add(change.Shifted(0));
        }

        AlertEpisode.Apply(change, _heard);
    }

    public void Add(QtWindow window)
    {
        int changed = (int)(window.Alerts ^ _inLastWindow);
        for (; changed != 0; changed &= changed - 1)
        {
            var alert = (Alerts)(changed & -changed);
            bool isActive = window.Alerts.HasFlag(alert);
            AlertEpisode.Apply(
                new AlertChange { TimeMs = window.EndMs(), Alert = alert, Started = isActive, QtcMs = Measure.Absent },
                _inWindows);
        }

        _inLastWindow = window.Alerts;
    }

    /// <summary>In order of their start.</summary>
    public IEnumerable<AlertEpisode> Episodes() =>
        _heard.Concat(_inWindows.Where(episode => !WasHeard(episode)).Select(AsUnheard))
            .OrderBy(episode => episode.StartMs);

    /// <summary>
    /// Gives a QT alert the values of its windows, which have been restated if the formula was changed. Only a window
    /// tells a QTc from a bound, so the alert's own value counts as a bound if its window is missing.
    /// </summary>
    public static AlertEpisode WithQtc(AlertEpisode alert, WindowLog windows, Period period, QtcFormula? otherFormula)
    {
        LoggedWindow[] raising =
        [
            .. windows.Within(alert.StartMs - SlackMs, alert.StartMs).Where(window =>
                Math.Abs(window.EndMs - alert.StartMs) <= SlackMs && window.DurationMs <= QtWindow.FullDurationMs),
        ];
        bool hasOwnBound = raising is [] && otherFormula is null && alert.Alert != Alerts.MayBeLong
            && alert.QtcMs != Measure.Absent && alert.StartMs >= period.FromMs;
        QtcValue? raisedAt = hasOwnBound ? new QtcValue(alert.QtcMs, IsBound: true) : raising.Peak()?.Qtc;
        QtcValue? peak = windows.Within(alert.StartMs, alert.EndMs ?? period.ToMs).Peak()?.Qtc;
        return alert with { RaisedAt = raisedAt, Peak = QtcValue.Higher(peak, raisedAt), OtherFormula = otherFormula };
    }

    private bool WasHeard(AlertEpisode seen) => _heard.Exists(heard => heard.Alert == seen.Alert
        && !(heard.StartMs > seen.EndMs + SlackMs)
        && !(heard.EndMs < seen.StartMs - QtWindow.FullDurationMs - SlackMs));

    private AlertEpisode AsUnheard(AlertEpisode seen)
    {
        AlertChange? end = _endsWithoutStart.Find(change => change.Alert == seen.Alert
            && change.TimeMs >= seen.StartMs - SlackMs && !(change.TimeMs > seen.EndMs + SlackMs));
        return seen with
        {
            IsStartUnheard =
            true,
            EndMs = end?.TimeMs ?? seen.EndMs,
            LengthMs = end?.LengthMs.OrNull()
        };
    }
}
