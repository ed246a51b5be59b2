using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>Keeps a copy of every result, for recordings short enough to hold in memory.</summary>
internal sealed class ResultLog : IResultListener, IEcgListener
{
    public List<Beat> Beats { get; } = [];

    public List<QtWindow> Windows { get; } = [];

    public List<AlertChange> Alerts { get; } = [];

    public void OnBeat(Beat beat) => Beats.Add(beat.Shifted(0));

    public void OnWindow(QtWindow window) => Windows.Add(window.Shifted(0));

    public void OnAlert(AlertChange change) => Alerts.Add(change.Shifted(0));
}
