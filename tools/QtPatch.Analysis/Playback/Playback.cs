using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Hal;
using QtPatch.Protocol;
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

    private const int SamplesPerProgress = 1 << 14;

    // No phone will ever ask for it.
    private const int BacklogBytes = 1000;

    private readonly Tape _tape;
    private readonly VirtualBoard _board;
    private readonly EcgSettings _settings;
    private readonly long _samples;
    private readonly int _settlingSamples;
    private SampleBySample? _max30003;
    private IResultListener? _listener;
    private long _originMs;

    private Playback(ISignalSource source, double seconds, EcgSettings settings, VirtualFrontEnd frontEnd)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(source.LeadCount, settings.LeadCount);
        _settings = settings;
        _samples = (long)Math.Round(seconds * 1e9 / settings.SamplePeriodNs);
        int openingSamples = (int)(SettlingNs / settings.SamplePeriodNs);
        _tape = new Tape(source, openingSamples, frontEnd);
        long silentSamples = _tape.FindOpening(_samples, settings.SamplePeriodNs);
        _settlingSamples = (int)Math.Min(_samples - silentSamples, openingSamples);
        var options = new PatchOptions { Settings = { Ecg = settings }, Observer = this, BacklogBytes = BacklogBytes };
        _board = new VirtualBoard(frontEnd, _tape, options, seed: 1, Wrap);

        // What a worn patch loses to its flash says nothing about the recording.
        _board.Flash.ReadStall = _board.Flash.WriteStall = TimeSpan.Zero;
    }

    private PatchApplication Patch => _board.Patch;

    /// <param name="progress">Is told the share done, now and then. It may throw to end the playback.</param>
    public static void Run(
        ISignalSource source,
        double seconds,
        EcgSettings settings,
        IResultListener listener,
        Action<double>? progress = null,
        VirtualFrontEnd frontEnd = VirtualFrontEnd.Ads1293)
    {
        var playback = new Playback(source, seconds, settings, frontEnd);
        playback.Settle();
        playback.Play(listener, progress);
    }

    public static void Run(
        Leads leads,
        EcgSettings settings,
        IResultListener listener,
        Action<double>? progress = null,
        VirtualFrontEnd frontEnd = VirtualFrontEnd.Ads1293)
    {
        using var source = new LeadsSource(leads);
        Run(source, leads.Recording.DurationSeconds, settings, listener, progress, frontEnd);
    }

    /// <summary>Keeps all results. The default settings take as many leads as the source has.</summary>
    public static ResultLog Run(ISignalSource source, double seconds, EcgSettings? settings = null)
    {
        var log = new ResultLog();
        Run(source, seconds, settings ?? new EcgSettings { LeadCount = source.LeadCount }, log);
        return log;
    }

    void IEcgListener.OnBeat(Beat beat) => _listener?.OnBeat(beat.Shifted(-_originMs));

    void IEcgListener.OnWindow(QtWindow window)
    {
        _listener?.OnAverage(Patch.Chain.Average.Shifted(-_originMs));
        _listener?.OnWindow(window.Shifted(-_originMs));
    }

    void IEcgListener.OnAlert(AlertChange change) => _listener?.OnAlert(change.Shifted(-_originMs));

    private void Settle()
    {
        if (!_board.RunUntil(() => Patch.State == PatchState.Measuring, TimeSpan.FromSeconds(5)))
        {
            throw new InvalidOperationException($"The virtual patch did not start: {Patch.State}.");
        }

        Rewind(_tape.PlayOpening);
        Turn(_settlingSamples);
        Patch.EndStretch();
    }

    private void Play(IResultListener listener, Action<double>? progress)
    {
        Rewind(_tape.Play);
        Patch.ForgetWearer();
        _listener = listener;
        _originMs = Patch.TimeMs;
        bool wantsSamples = listener.WantsSamples;
        var microvolts = new int[_settings.LeadCount];
        for (long sample = 0; sample < _samples; sample++)
        {
            _board.Turn();
            if (wantsSamples)
            {
                Peek(microvolts);
                listener.OnSample(sample * _settings.SamplePeriodNs / 1_000_000, microvolts);
            }

            if (sample % SamplesPerProgress == 0)
            {
                progress?.Invoke((double)sample / _samples);
            }
        }

        Patch.EndStretch();
        listener.OnNoSignal(_tape.SilentSamples * _settings.SamplePeriodNs / 1e9);
        listener.OnBaseline(Patch.Monitor.BaselineBeat.Shifted(-_originMs));
    }

    /// <summary>Afterwards the next sample is the first that is played, and begins a stretch.</summary>
    private void Rewind(Action play)
    {
        // A driver with a FIFO fetches a block in one turn, and hands the rest of it out before anything new.
        long conversions = _tape.Conversions;
        while (_tape.Conversions == conversions)
        {
            _board.Turn();
        }

        int waiting = (int)(_tape.Conversions - conversions) - 1;
        play();
        Turn(waiting + _tape.LeadInSamples);
        Patch.EndStretch();
    }

    private SampleBySample Wrap(IHighPassFrontEnd driver, IClock clock)
    {
        _max30003 = new SampleBySample(driver, clock);
        return _max30003;
    }

    private void Peek(int[] microvolts)
    {
        if (_max30003 is null)
        {
            _board.Chip.Peek(microvolts);
        }
        else
        {
            microvolts[0] = _max30003.NewestMicrovolts;
        }
    }

    private void Turn(int samples)
    {
        for (int sample = 0; sample < samples; sample++)
        {
            _board.Turn();
        }
    }
}
