using System.Runtime.CompilerServices;
using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Records;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// Plays a signal through the whole virtual patch: chip model, SPI, driver and firmware. Results come with times from
/// the signal's start and all delays removed, and memory does not grow with its length.
/// </summary>
internal sealed class Playback : IEcgListener
{
    // The first 15 s with signal are played once beforehand, so that even a 10 s ECG gets all its beats.
    public const long SettlingNs = QtWindow.FullDurationMs * 1_000_000L;

    // A shorter recording is over before a second thread has paid for itself.
    private const double ShortestSecondsOnTwoCores = 600;

    // No phone will ever ask for it.
    private const int BacklogBytes = 1000;

    private readonly Acquisition _acquisition;
    private readonly ReelFrontEnd _frontEnd;
    private readonly PatchApplication _patch;
    private readonly EcgSettings _settings;
    private readonly IResultListener _listener;
    private bool _isRecording;
    private long _originMs;
    private long _samplesPlayed;

    private Playback(
        ISignalSource source, double seconds, EcgSettings settings, IResultListener listener, VirtualFrontEnd frontEnd)
    {
        (_settings, _listener) = (settings, listener);
        _acquisition = new Acquisition(source, seconds, settings, frontEnd, listener.WantsSamples);
        var clock = new VirtualClock();
        _frontEnd = new ReelFrontEnd(_acquisition.Driver, clock);

        // What a worn patch loses to its flash says nothing about the recording.
        var flash = new VirtualFlash(clock) { ReadStall = TimeSpan.Zero, WriteStall = TimeSpan.Zero };
        var radio = new VirtualRadio(new VirtualTime(clock), seed: 1);

        // With no heap to spare it stores no ECGs, which nobody would fetch.
        var system = new VirtualSystem(clock, seed: 1) { FreeHeapBytes = 0 };
        _patch = new PatchApplication(
            new Ports(_frontEnd, clock, radio, flash, new VirtualBattery(), system),
            new PatchOptions { Settings = { Ecg = settings }, Observer = this, BacklogBytes = BacklogBytes });
    }

    /// <summary>Null while the firmware settles.</summary>
    private IResultListener? Listening => _isRecording ? _listener : null;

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
        var playback = new Playback(source, seconds, settings, listener, frontEnd);
        playback.Play(playback._acquisition.Reels(), baselineQtcMs, progress);
    }

    /// <summary>A long recording is read, resampled and converted on one core, and measured on the caller's.</summary>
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
        var playback = new Playback(source, seconds, settings, listener, frontEnd);
        IEnumerable<Reel> reels = playback._acquisition.Reels();
        playback.Play(seconds < ShortestSecondsOnTwoCores ? reels : reels.OnAnotherThread(), baselineQtcMs, progress);
    }

    /// <summary>Keeps all results. The default settings take as many leads as the source has.</summary>
    public static ResultLog Run(ISignalSource source, double seconds, EcgSettings? settings = null)
    {
        var log = new ResultLog();
        Run(source, seconds, settings ?? new EcgSettings { LeadCount = source.LeadCount }, log);
        return log;
    }

    void IEcgListener.OnBeat(Beat beat) => Listening?.OnBeat(beat.Shifted(-_originMs));

    void IEcgListener.OnWindow(QtWindow window)
    {
        Listening?.OnAverage(_patch.Chain.Average.Shifted(-_originMs));
        Listening?.OnWindow(window.Shifted(-_originMs));
    }

    void IEcgListener.OnAlert(AlertChange change) => Listening?.OnAlert(change.Shifted(-_originMs));

    private void Play(IEnumerable<Reel> reels, int? baselineQtcMs, Action<double>? progress)
    {
        foreach (Reel reel in reels)
        {
            progress?.Invoke((double)_samplesPlayed / Math.Max(1, _acquisition.Samples));
            Play(reel);
            _samplesPlayed += _isRecording ? reel.Samples : 0;
            if (reel.End != Reel.Ending.None)
            {
                _patch.EndStretch();
            }

            if (reel.End == Reel.Ending.StartsRecording)
            {
                StartRecording(baselineQtcMs);
            }
        }

        _listener.OnNoSignal(_acquisition.SilentSeconds);
        _listener.OnBaseline(_patch.Monitor.BaselineBeat.Shifted(-_originMs));
    }

    private void StartRecording(int? baselineQtcMs)
    {
        _patch.ForgetWearer();
        if (baselineQtcMs is int qtcMs)
        {
            // At an RR of one second, every formula gives this QTc.
            _patch.Monitor.SetBaseline(qtcMs, 1000);
        }

        (_isRecording, _originMs) = (true, _patch.TimeMs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Play(Reel reel)
    {
        _frontEnd.Load(reel);
        bool showsSamples = _isRecording && _listener.WantsSamples;
        (int leadCount, long periodNs) = (_settings.LeadCount, _settings.SamplePeriodNs);
        for (int shown = 0; !_frontEnd.IsThrough;)
        {
            _patch.Turn();
            for (; showsSamples && shown < _frontEnd.SamplesGiven; shown++)
            {
                long timeMs = (_samplesPlayed + shown) * periodNs / 1_000_000;
                _listener.OnSample(timeMs, reel.InputMicrovolts.AsSpan(shown * leadCount, leadCount));
            }
        }
    }
}
