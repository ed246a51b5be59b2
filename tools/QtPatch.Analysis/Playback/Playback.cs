using System.Runtime.CompilerServices;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// Plays a signal through the whole virtual patch: chip model, SPI, driver and firmware. Results come with times from
/// the signal's start and all delays removed, and memory does not grow with its length.
/// </summary>
internal sealed class Playback
{
    // The first 15 s with signal are played once beforehand, so that even a 10 s ECG gets all its beats.
    public const long SettlingNs = QtWindow.FullDurationMs * 1_000_000L;

    // A shorter recording is over before more threads have paid for themselves.
    private const double ShortestThreadedSeconds = 600;

    private readonly EcgSettings _settings;
    private readonly IResultListener _listener;
    private readonly Acquisition _acquisition;
    private readonly PlayedPatch _patch;
    private long _samplesTold;

    private Playback(Acquisition acquisition, EcgSettings settings, IResultListener listener, int? baselineQtcMs)
    {
        (_acquisition, _settings, _listener) = (acquisition, settings, listener);
        _patch = new PlayedPatch(acquisition.Driver, settings, baselineQtcMs);
    }

    /// <param name="progress">Is told the share done, now and then. It may throw to end the playback.</param>
    /// <param name="baselineQtcMs">Takes the place of the baseline that the patch would learn.</param>
    public static void Run(
        ISignalSource source,
        double seconds,
        EcgSettings settings,
        IResultListener listener,
        Action<double>? progress = null,
        VirtualFrontEnd frontEnd = VirtualFrontEnd.Ads1293,
        int? baselineQtcMs = null)
    {
        var acquisition = new Acquisition(source, seconds, settings, frontEnd, listener.WantsSamples);
        new Playback(acquisition, settings, listener, baselineQtcMs).Play(isThreaded: false, progress);
    }

    /// <summary>
    /// A long recording is read on one thread and measured on another. The listener has the caller's.
    /// </summary>
    public static void Run(
        Leads leads,
        EcgSettings settings,
        IResultListener listener,
        Action<double>? progress = null,
        VirtualFrontEnd frontEnd = VirtualFrontEnd.Ads1293,
        int? baselineQtcMs = null)
    {
        double seconds = leads.Recording.DurationSeconds;
        using var source = new LeadsSource(leads);
        var acquisition = new Acquisition(source, seconds, settings, frontEnd, listener.WantsSamples);
        new Playback(acquisition, settings, listener, baselineQtcMs).Play(seconds >= ShortestThreadedSeconds, progress);
    }

    /// <summary>Keeps all results. The default settings take as many leads as the source has.</summary>
    public static ResultLog Run(ISignalSource source, double seconds, EcgSettings? settings = null)
    {
        var log = new ResultLog();
        Run(source, seconds, settings ?? new EcgSettings { LeadCount = source.LeadCount }, log);
        return log;
    }

    private void Play(bool isThreaded, Action<double>? progress)
    {
        IEnumerable<Reel> reels = isThreaded
            ? _patch.Measure(_acquisition.Reels().OnAnotherThread()).OnAnotherThread()
            : _patch.Measure(_acquisition.Reels());
        foreach (Reel reel in reels)
        {
            progress?.Invoke((double)_samplesTold / Math.Max(1, _acquisition.Samples));
            long firstSample = _samplesTold;
            foreach ((int samplesBefore, Action<IResultListener> tell) in reel.Results)
            {
                TellSamples(reel, firstSample, samplesBefore);
                tell(_listener);
            }

            TellSamples(reel, firstSample, reel.Samples);
        }

        _listener.OnNoSignal(_acquisition.SilentSeconds);
        _listener.OnBaseline(_patch.Baseline);
    }

    /// <summary>Tells those of the reel's first samples that have not been told yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TellSamples(Reel reel, long firstSample, int count)
    {
        (int leadCount, long periodNs) = (_settings.LeadCount, _settings.SamplePeriodNs);
        int[] microvolts = reel.InputMicrovolts;
        for (int sample = (int)(_samplesTold - firstSample); sample < count && microvolts.Length > 0; sample++)
        {
            long timeMs = (firstSample + sample) * periodNs / 1_000_000;
            _listener.OnSample(timeMs, microvolts.AsSpan(sample * leadCount, leadCount));
        }

        _samplesTold = Math.Max(_samplesTold, firstSample + count);
    }
}
