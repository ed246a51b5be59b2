using QtPatch.Ecg;

namespace QtPatch.CostMeter.Samples;

/// <summary>Spends three sample periods on each window, which is too rare to show in the mean.</summary>
public sealed class SlowListener : IEcgListener
{
    public void OnBeat(Beat beat)
    {
    }

    public void OnWindow(QtWindow window)
    {
        for (var i = 0; i < 900; i++)
        {
        }
    }

    public void OnAlert(AlertChange change)
    {
    }
}
