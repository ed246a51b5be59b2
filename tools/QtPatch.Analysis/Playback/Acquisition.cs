using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Hal.Ads1293;
using QtPatch.Hal.Max30003;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// The front half of a playback: the chip's model and its driver, on a clock of their own. Work takes no time in a
/// playback, so what the driver reads does not depend on the firmware, and this half can run ahead on another core.
/// </summary>
internal sealed class Acquisition
{
    private const int ReelSamples = 4096;

    // More than a driver reads while it starts, or while the tape is rewound.
    private const int RewindSamples = 256;

    // As many as the firmware wants before it says that it is measuring.
    private const int SteadySamples = 10;
    private const long LongestStartNs = 5_000_000_000;

    private readonly VirtualClock _clock = new();
    private readonly SampleRing _ring = new();
    private readonly Tape _tape;
    private readonly Ads1293Model? _ads1293;
    private readonly PlainRuns? _plainRuns;
    private readonly int _leadCount;
    private readonly int _periodNs;
    private readonly bool _keepsInputs;

    public Acquisition(
        ISignalSource source, double seconds, EcgSettings settings, VirtualFrontEnd frontEnd, bool keepsInputs)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(source.LeadCount, settings.LeadCount);
        (_leadCount, _periodNs, _keepsInputs) = (settings.LeadCount, settings.SamplePeriodNs, keepsInputs);
        Samples = (long)Math.Round(seconds * 1e9 / _periodNs);
        _tape = new Tape(source, OpeningSamples, _periodNs, frontEnd);
        if (frontEnd == VirtualFrontEnd.Ads1293)
        {
            _ads1293 = new Ads1293Model(_clock, _tape);
            var driver = new Ads1293FrontEnd(_ads1293.Open(), _ads1293, _clock);
            (Driver, _plainRuns) = (driver, new PlainRuns(_tape, _ads1293, driver, _leadCount));
        }
        else
        {
            var chip = new Max30003Model(_clock, _tape, microfarads: frontEnd == VirtualFrontEnd.Max30003 ? 10 : 1);
            Driver = new SampleBySample(new Max30003FrontEnd(chip, _clock), _clock);
        }
    }

    public IBlockFrontEnd Driver { get; }

    /// <summary>Those of the recording itself.</summary>
    public long Samples { get; }

    /// <summary>The time in which no lead had any signal. It is known after the last reel.</summary>
    public double SilentSeconds => _tape.SilentSamples * _periodNs / 1e9;

    private int OpeningSamples => (int)(Playback.SettlingNs / _periodNs);

    /// <summary>The driver's start, the opening played once for the firmware to settle, and the recording.</summary>
    public IEnumerable<Reel> Reels()
    {
        long silentSamples = _tape.FindOpening(Samples);
        int settlingSamples = (int)Math.Min(Samples - silentSamples, OpeningSamples);
        Reel reel = NewReel();
        Start(reel);
        yield return Rewound(reel, _tape.PlayOpening, Reel.Ending.EndsStretch);
        foreach (Reel settling in Play(settlingSamples))
        {
            yield return settling;
        }

        yield return Rewound(NewReel(), _tape.Play, Reel.Ending.StartsRecording);
        foreach (Reel played in Play(Samples))
        {
            yield return played;
        }
    }

    private Reel NewReel(long samples = RewindSamples) =>
        new(_leadCount, (int)Math.Min(samples, ReelSamples), _keepsInputs);

    private void Start(Reel reel)
    {
        _ring.Reset(_leadCount);
        Driver.Start(_leadCount, _periodNs);
        while (Driver.Fault != FrontEndFault.None || _ring.Head - _ring.HeadAtSilence < SteadySamples)
        {
            Read(_clock.NowNs < LongestStartNs
                ? reel
                : throw new InvalidOperationException($"The virtual front end did not start: {Driver.Fault}."));
        }
    }

    /// <summary>Afterwards the next sample is the first that is played, and begins a stretch.</summary>
    private Reel Rewound(Reel reel, Action play, Reel.Ending ending)
    {
        // A driver with a FIFO fetches a block in one read, and hands the rest of it out before anything new.
        long conversions = _tape.Conversions;
        while (_tape.Conversions == conversions)
        {
            Read(reel);
        }

        long waiting = _tape.Conversions - conversions - 1;
        play();
        for (long sample = 0; sample < waiting + _tape.LeadInSamples; sample++)
        {
            Read(reel);
        }

        reel.End = ending;
        return reel;
    }

    private IEnumerable<Reel> Play(long samples)
    {
        do
        {
            Reel reel = Filled(NewReel(samples));
            samples -= reel.Samples;
            reel.End = samples == 0 ? Reel.Ending.EndsStretch : Reel.Ending.None;
            yield return reel;
        }
        while (samples > 0);
    }

    private Reel Filled(Reel reel)
    {
        while (reel.Room > 0)
        {
            if (_plainRuns?.TryAddTo(reel) != true)
            {
                Read(reel);
            }
        }

        return reel;
    }

    /// <summary>One read gives a sample at most.</summary>
    private void Read(Reel reel)
    {
        Driver.Fill(_ring);
        while (!_ring.IsEmpty)
        {
            if (_ring.Take(1, out int at) == 0)
            {
                AddNotice(reel);
                continue;
            }

            int to = reel.Samples++ * _leadCount;
            for (int lead = 0; lead < _leadCount; lead++)
            {
                reel.Microvolts[to + lead] = _ring.Microvolts[at + lead];
                if (_keepsInputs)
                {
                    double input = _ads1293?.ChannelAt(lead).Microvolts ?? _ring.Microvolts[at + lead];
                    reel.InputMicrovolts[to + lead] = (int)Math.Round(input);
                }
            }
        }
    }

    private void AddNotice(Reel reel)
    {
        _ring.TakeNotice(out int skipped, out int leadsOff, out int overRange);
        int highPassMillihertz = (Driver as IHighPassFrontEnd)?.HighPassMillihertz ?? 0;
        reel.Notices.Add(new Reel.Notice(reel.Samples, skipped, leadsOff, overRange, Driver.Fault, highPassMillihertz));
    }
}
