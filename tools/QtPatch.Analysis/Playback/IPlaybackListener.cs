using QtPatch.Ecg;

namespace QtPatch.Analysis;

/// <summary>A listener that also wants the waveforms of a playback. The objects are used again.</summary>
internal interface IPlaybackListener : IEcgListener
{
    /// <summary>A sample as the front end converted it.</summary>
    void OnSample(long timeMs, ReadOnlySpan<int> microvolts);

    /// <summary>Comes just before its window.</summary>
    void OnAverage(AveragedBeat average);

    /// <summary>Comes at the end.</summary>
    void OnBaseline(AveragedBeat baseline);
}
