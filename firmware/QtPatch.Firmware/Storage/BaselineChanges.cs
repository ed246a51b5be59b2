using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Puts every change of the baseline on record and in flash, since one can hide a rise.</summary>
internal sealed class BaselineChanges
{
    private const int RrWhereQtIsQtcMs = 1000;

    private readonly QtcMonitor _monitor;
    private readonly EcgSettings _settings;
    private readonly BaselineFile _file;
    private readonly EventFile _events;
    private readonly StatusRecord _status;

    public BaselineChanges(
        QtcMonitor monitor, EcgSettings settings, BaselineFile file, EventFile events, StatusRecord status)
    {
        _monitor = monitor;
        _settings = settings;
        _file = file;
        _events = events;
        _status = status;
    }

    public AveragedBeat Beat => _monitor.BaselineBeat;

    public void Relearn(long timeMs)
    {
        _monitor.RelearnBaseline();
        Follow(NoticeKind.BaselineCleared, timeMs);
    }

    public void Set(int qtcMs, long timeMs)
    {
        // The beat that was learnt would not belong to this QTc.
        _monitor.RelearnBaseline();
        _monitor.SetBaseline(qtcMs, RrWhereQtIsQtcMs);
        Follow(NoticeKind.BaselineSet, timeMs);
    }

    /// <summary>Call after anything that may have moved the baseline.</summary>
    public void Follow(NoticeKind kind, long timeMs)
    {
        int qtcMs = _monitor.BaselineQtcMs;
        if (qtcMs != _status.BaselineQtcMs)
        {
            // The event goes first: a power cut may then leave a change that did not hold, but never a hidden one.
            _events.AddNotice(kind, timeMs, _status.BaselineQtcMs, qtcMs);
        }

        Save();
    }

    /// <summary>As <see cref="Follow"/> but with no event, as when only the formula has changed.</summary>
    public void Save()
    {
        _status.BaselineQtcMs = _monitor.BaselineQtcMs;
        _file.SaveIfChanged();
    }

    public void SaveAgainIfFailed() => _file.SaveAgainIfFailed();

    /// <summary>Judges the end of a rise again, against the baseline from which it started.</summary>
    public void NoteIfItHidTheRise(AlertChange end)
    {
        int baselineQtcMs = _events.RiseBaselineQtcMs;
        if (baselineQtcMs != Measure.Absent
            && baselineQtcMs != end.BaselineQtcMs
            && end.QtcMs - baselineQtcMs >= _settings.AlertRiseMs - _settings.AlertHysteresisMs)
        {
            _events.AddNotice(NoticeKind.RiseHiddenByBaseline, end.TimeMs, baselineQtcMs, end.BaselineQtcMs);
        }
    }
}
