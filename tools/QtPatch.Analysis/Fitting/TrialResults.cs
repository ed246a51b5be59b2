using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Analysis.Fitting;

/// <summary>A chain with the beats that it has given, and each window that had an averaged beat.</summary>
internal sealed class TrialResults : IEcgListener
{
    public TrialResults(EcgSettings settings, short[] modelWeights, long startTimeMs) =>
        Chain = new EcgChain(settings, new QtcMonitor(settings), this, startTimeMs, new NoPacer(), null, modelWeights);

    public EcgChain Chain { get; }

    public List<Beat> Beats { get; } = [];

    public List<(QtWindow Window, AveragedBeat Average)> Windows { get; } = [];

    public List<QtWindow> AllWindows { get; } = [];

    public void Clear()
    {
        AllWindows.Clear();
        Beats.Clear();
        Windows.Clear();
    }

    public void OnBeat(Beat beat) => Beats.Add(beat.Shifted(0));

    public void OnWindow(QtWindow window)
    {
        AllWindows.Add(window.Shifted(0));
        if (window.QrMs != Measure.Absent)
        {
            Windows.Add((window.Shifted(0), Chain.Average.Shifted(0)));
        }
    }

    public void OnAlert(AlertChange change)
    {
    }
}
