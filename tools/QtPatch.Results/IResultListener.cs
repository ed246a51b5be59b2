using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>
/// Takes all that a recording gives, from a playback or over the link, and ignores what it has no method for. The
/// objects are used again, so it copies what it keeps.
/// </summary>
public interface IResultListener
{
    /// <summary>Whether <see cref="OnSample"/> is of use to it. A playback is quicker without.</summary>
    bool WantsSamples => false;

    void OnSample(long timeMs, ReadOnlySpan<int> microvolts)
    {
    }

    void OnBeat(Beat beat)
    {
    }

    /// <summary>Comes just before its window.</summary>
    void OnAverage(AveragedBeat average)
    {
    }

    void OnWindow(QtWindow window)
    {
    }

    void OnAlert(AlertChange change)
    {
    }

    /// <summary>Comes at the end.</summary>
    void OnBaseline(AveragedBeat baseline)
    {
    }

    /// <summary>Comes at the end, with the time for which no lead had any signal.</summary>
    void OnNoSignal(double seconds)
    {
    }
}
