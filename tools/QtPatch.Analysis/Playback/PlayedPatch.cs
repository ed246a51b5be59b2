using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Hal;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>The middle of a playback: the firmware, which is fed reels and puts its results on them.</summary>
internal sealed class PlayedPatch : IEcgListener
{
    // No phone will ever ask for it.
    private const int BacklogBytes = 1000;

    private readonly ReelFrontEnd _frontEnd;
    private readonly PatchApplication _patch;
    private readonly int? _baselineQtcMs;

    // Null while the firmware settles.
    private Reel? _recorded;
    private bool _isEndingStretch;
    private long _originMs;

    public PlayedPatch(IFrontEnd driver, EcgSettings settings, int? baselineQtcMs)
    {
        _baselineQtcMs = baselineQtcMs;
        var clock = new VirtualClock();
        _frontEnd = new ReelFrontEnd(driver, clock);

        // What a worn patch loses to its flash says nothing about the recording.
        var flash = new VirtualFlash(clock) { ReadStall = TimeSpan.Zero, WriteStall = TimeSpan.Zero };
        var radio = new VirtualRadio(new VirtualTime(clock), seed: 1);

        // With no heap to spare it stores few ECGs, which nobody would fetch.
        var system = new VirtualSystem(clock, seed: 1) { FreeHeapBytes = 0 };
        _patch = new PatchApplication(
            new Ports(_frontEnd, clock, radio, flash, new VirtualBattery(), system),
            new PatchOptions { Settings = { Ecg = settings }, Observer = this, BacklogBytes = BacklogBytes });
    }

    public AveragedBeat Baseline => _patch.Monitor.BaselineBeat.Shifted(-_originMs);

    /// <summary>Gives the reels of the recording itself, with their results, and keeps those before it.</summary>
    public IEnumerable<Reel> Measure(IEnumerable<Reel> reels)
    {
        bool isRecording = false;
        foreach (Reel reel in reels)
        {
            _recorded = isRecording ? reel : null;
            Feed(reel);
            if (isRecording)
            {
                yield return reel;
            }
            else if (reel.End == Reel.Ending.StartsRecording)
            {
                StartRecording();
                isRecording = true;
            }
        }
    }

    void IEcgListener.OnBeat(Beat beat) => Keep(beat.Shifted(-_originMs), (listener, copy) => listener.OnBeat(copy));

    void IEcgListener.OnWindow(QtWindow window)
    {
        Keep(_patch.Chain.Average.Shifted(-_originMs), (listener, copy) => listener.OnAverage(copy));
        Keep(window.Shifted(-_originMs), (listener, copy) => listener.OnWindow(copy));
    }

    void IEcgListener.OnAlert(AlertChange change) =>
        Keep(change.Shifted(-_originMs), (listener, copy) => listener.OnAlert(copy));

    private void Keep<T>(T result, Action<IResultListener, T> tell)
    {
        // A result comes before the sample that set its work off, or after the last if the stretch was ended.
        int samplesBefore = _isEndingStretch ? _frontEnd.SamplesGiven : _frontEnd.SamplesGiven - 1;
        _recorded?.Results.Add((samplesBefore, listener => tell(listener, result)));
    }

    private void Feed(Reel reel)
    {
        _frontEnd.Load(reel);
        _isEndingStretch = false;
        while (!_frontEnd.IsThrough)
        {
            // The turns up to the next work would each only take a sample.
            _frontEnd.MostSamplesAtOnce = Math.Max(1, _patch.PeriodsUntilWork);
            _patch.Turn();
        }

        _isEndingStretch = reel.End != Reel.Ending.None;
        if (_isEndingStretch)
        {
            _patch.EndStretch();
        }
    }

    private void StartRecording()
    {
        _patch.ForgetWearer();
        if (_baselineQtcMs is int qtcMs)
        {
            // At an RR of one second, every formula gives this QTc.
            _patch.Monitor.SetBaseline(qtcMs, 1000);
        }

        _originMs = _patch.TimeMs;
    }
}
