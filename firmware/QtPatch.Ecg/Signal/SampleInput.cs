using System;

namespace QtPatch.Ecg;

/// <summary>
/// Gathers samples into blocks at 200 Hz, bridges brief losses, and marks longer ones. Working by the block spreads
/// the interpreter's cost for calls and fields over many samples.
/// </summary>
internal sealed class SampleInput
{
    /// <summary>The most samples that wait here, not yet filtered.</summary>
    public const int MostWaiting = EcgChain.BlockSamples + SpikeFilter.AheadSamples;

    // So short that a straight line hides no wave.
    private const int HarmlessBridgeNs = 15_000_000;

    // After a longer gap the window is closed, and the next starts afresh.
    private const long LongestGapInWindowNs = 5_000_000_000;

    public int FrontEndHighPassMillihertz;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly HighPassUndo _highPass;
    private readonly SpikeFilter _spikes;
    private readonly IPacer _pacer;
    private readonly int _leadCount;
    private readonly int _periodNs;
    private readonly RateConverter? _converter;

    // Microvolts, leads interleaved: the past samples that the filter still needs, the block, and a few more.
    private readonly int[] _block;
    private readonly int[] _bridge;
    private int _gathered;
    private int _samplesToBridge;
    private long _gapNs;
    private bool _isInGap = true;

    public SampleInput(EcgSettings settings, SignalPath signal, IPacer pacer)
    {
        int samplePeriodNs = settings.SamplePeriodNs;
        _settings = settings;
        _highPass = new HighPassUndo(settings.LeadCount, pacer);
        _signal = signal;
        _pacer = pacer;
        _leadCount = signal.Leads.Length;
        _periodNs = samplePeriodNs;
        _converter = samplePeriodNs == Timebase.PeriodNs ? null : new RateConverter(_leadCount, samplePeriodNs);
        _block = new int[(LeadFilter.PastSamples + MostWaiting) * _leadCount];
        _spikes = new SpikeFilter(_block, _leadCount, pacer);
        _bridge = new int[_leadCount];
    }

    public bool IsPaced => _spikes.IsPaced;

    /// <summary>The time of the next sample to be pushed.</summary>
    public long TimeNs =>
        _signal.Clock.TakenNs(_signal.Index + _gathered)
        + (_converter == null ? 0 : _converter.PendingNs)
        + (_samplesToBridge * _periodNs);

    /// <summary>Returns how many samples to push next: at 200 Hz, those that complete the block.</summary>
    public int Push(int[] microvolts, int at, int sampleCount)
    {
        if (_isInGap)
        {
            StartWith(microvolts, at);
        }
        else if (_samplesToBridge > 0)
        {
            BridgeTo(microvolts, at);
        }

        if (_converter != null)
        {
            Convert(microvolts, at, sampleCount);
            return EcgChain.BlockSamples;
        }

        Gather(microvolts, at, sampleCount);
        return MostWaiting - _gathered;
    }

    public void Skip(int lostSamples)
    {
        int longestNs = _signal.Bridges.HasRoom(_signal.Index) ? EcgChain.LongestBridgeNs : HarmlessBridgeNs;
        if (!_isInGap && lostSamples <= (longestNs / _periodNs) - _samplesToBridge)
        {
            _samplesToBridge += lostSamples;
            return;
        }

        long lostNs = (long)lostSamples * _periodNs;
        long timeNs = TimeNs;
        _gapNs = _isInGap ? _gapNs + lostNs : lostNs;
        if (_gapNs > LongestGapInWindowNs)
        {
            Break(SignalEvent.Stop, timeNs);
        }
        else if (!_isInGap)
        {
            Break(SignalEvent.SamplesLost, timeNs);
        }

        _signal.Clock.Jump(_signal.Index, timeNs + lostNs);
    }

    public void Stop()
    {
        long timeNs = TimeNs;
        Break(SignalEvent.Stop, timeNs);
        _signal.Clock.Jump(_signal.Index, timeNs);
    }

    /// <summary>The next sample will not continue the last. Up to three that fill no quad are dropped.</summary>
    private void Break(SignalEvent cause, long timeNs)
    {
        while (_gathered >= LeadFilter.Quad)
        {
            _pacer.Pace();
            Process(Ints.Min(_gathered, EcgChain.BlockSamples) / LeadFilter.Quad);
        }

        _signal.Break(cause, timeNs / 1_000_000);
        _gathered = 0;
        _samplesToBridge = 0;
        _isInGap = true;
        _converter?.Clear();
    }

    /// <summary>Gives the filter a level past, so that it sees no step.</summary>
    private void StartWith(int[] microvolts, int at)
    {
        _isInGap = false;
        for (int past = 0; past < LeadFilter.PastSamples; past++)
        {
            Array.Copy(microvolts, at, _block, past * _leadCount, _leadCount);
        }

        _pacer.Pace();
    }

    /// <summary>Stands a straight line in for the lost samples, from the last one to the next.</summary>
    private void BridgeTo(int[] microvolts, int at)
    {
        int lostNs = _samplesToBridge * _periodNs;
        if (lostNs > HarmlessBridgeNs)
        {
            _signal.Bridges.Add(_signal.Index + _gathered, (lostNs + Timebase.PeriodNs - 1) / Timebase.PeriodNs);
        }

        for (; _samplesToBridge > 0; _samplesToBridge--)
        {
            _pacer.Pace();
            int lastAt = (LeadFilter.PastSamples + _gathered - 1) * _leadCount;
            for (int lead = 0; lead < _leadCount; lead++)
            {
                int last = _block[lastAt + lead];
                _bridge[lead] = last + ((microvolts[at + lead] - last) / (_samplesToBridge + 1));
            }

            _pacer.Pace();
            if (_converter == null)
            {
                Gather(_bridge, 0, 1);
            }
            else
            {
                Convert(_bridge, 0, 1);
            }
        }

        _pacer.Pace();
    }

    private void Convert(int[] microvolts, int at, int sampleCount)
    {
        RateConverter converter = _converter!;
        for (int sample = 0; sample < sampleCount; sample++)
        {
            _pacer.Pace();
            if (converter.Push(microvolts, at + (sample * _leadCount)))
            {
                Gather(converter.Output, 0, 1);
            }
        }
    }

    private void Process(int quads)
    {
        int cornerMillihertz = _settings.HighPassMillihertz + FrontEndHighPassMillihertz;
        if (cornerMillihertz != 0)
        {
            _signal.Process(_highPass.Apply(cornerMillihertz, _block, quads * LeadFilter.Quad), quads);
        }
        else
        {
            _signal.Process(_block, quads);
        }

        int samples = quads * LeadFilter.Quad;
        _gathered -= samples;
        Array.Copy(_block, samples * _leadCount, _block, 0, (LeadFilter.PastSamples + _gathered) * _leadCount);
    }

    private void Gather(int[] microvolts, int at, int sampleCount)
    {
        int[] block = _block;
        int leadCount = _leadCount;
        while (sampleCount > 0)
        {
            int room = MostWaiting - _gathered;
            int count = sampleCount < room ? sampleCount : room;
            Array.Copy(microvolts, at, block, (LeadFilter.PastSamples + _gathered) * leadCount, count * leadCount);
            at += count * leadCount;
            sampleCount -= count;
            _gathered += count;
            if (count == room)
            {
                _spikes.Apply();
                Process(EcgChain.BlockSamples / LeadFilter.Quad);
            }
        }
    }
}
