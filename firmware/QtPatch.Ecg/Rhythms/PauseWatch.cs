namespace QtPatch.Ecg;

/// <summary>
/// Looks for seconds in which no lead bends as sharply as a beat. Noise bends too, so it is never taken for a pause.
/// The detector is not asked, because it turns its gain up in a silence until it finds the P waves.
/// </summary>
/// <remarks>It looks only when a pause could be complete, and then back to the last beat, so it costs little.</remarks>
internal sealed class PauseWatch
{
    private const int Lag = LeadFilter.BendLag;
    private const int Step = LeadFilter.Quad;
    private const int StepsPerPace = 16;

    // A bend counts as a beat from this share of the lead's own beats. The limits lie over the amplifier's noise, and
    // over a large P wave.
    private const int BeatPercent = 33;
    private const int LeastBeatMicrovolts = 60;
    private const int SureBeatMicrovolts = 300;
    private const int FallLooks = 8;

    // The last sharp bend may be a T wave's, so the QRS is the sharpest one within this time before it.
    private const int BeatSamples = 400 / Timebase.PeriodMs;

    // The longest wait is well within the history.
    private const int LongestWaitSamples = 4000 / Timebase.PeriodMs;
    private const int ShortestWaitSamples = 1000 / Timebase.PeriodMs;

    // Silences on both sides of a break add up, but only those too long to lie between two ordinary beats.
    private const int LeastSilenceSamples = 1600 / Timebase.PeriodMs;

    // A lead that was off for this long may have been moved, so the size of its beats is learnt again.
    private const int MovedSamples = 1500 / Timebase.PeriodMs;
    private const int UnlearntBeatMicrovolts = LeastBeatMicrovolts * 100 / BeatPercent;

    // So that a run of pauses, with single beats between them, is one alert.
    private const int EndAfterMs = 8000;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly AlertBoard _board;
    private readonly IPacer _pacer;
    private readonly int[] _beatMicrovolts;
    private readonly Evidence _silence = new();
    private readonly Evidence _beating = new();
    private int _lookedIndex;
    private int _silentSinceIndex;
    private int _countedIndex;

    public PauseWatch(EcgSettings settings, SignalPath signal, AlertBoard board, IPacer pacer)
    {
        _settings = settings;
        _signal = signal;
        _board = board;
        _pacer = pacer;
        _beatMicrovolts = new int[signal.Leads.Length];
        for (int lead = 0; lead < _beatMicrovolts.Length; lead++)
        {
            _beatMicrovolts[lead] = UnlearntBeatMicrovolts;
        }
    }

    public int DueIndex { get; private set; }

    public void ResumeAt(int index)
    {
        // A bend that reached back across the break would be its step.
        _lookedIndex = _silentSinceIndex = _countedIndex = index + (2 * Lag) + Step;
        DueIndex = _lookedIndex + LeastSilenceSamples;
    }

    public void Forget()
    {
        _silence.Clear();
        _beating.Clear();
    }

    /// <summary>Looks, and returns whether that starts or ends the alert.</summary>
    public bool Judge(bool isSwinging)
    {
        Look(isSwinging);
        if (_silence.Ms >= _settings.PauseMs)
        {
            _beating.Clear();
            return _board.Set(Alerts.Pause, true);
        }

        return _beating.Ms >= EndAfterMs && _board.Set(Alerts.Pause, false);
    }

    /// <summary>Counts the time since the last look.</summary>
    /// <param name="isSwinging">Fibrillation may have no sharp bend, but it is no silence.</param>
    public void Look(bool isSwinging)
    {
        int index = _signal.Index;
        int samples = index - _lookedIndex;
        if (samples <= 0)
        {
            return;
        }

        int leadMask = _signal.Contact.MaskSince(_lookedIndex);
        bool hasBeat = false;
        for (int lead = 0; lead < _beatMicrovolts.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0)
            {
                hasBeat |= FindLastBeat(lead, index);
            }
            else if (samples >= MovedSamples && (_signal.Contact.Mask & (1 << lead)) == 0)
            {
                _beatMicrovolts[lead] = UnlearntBeatMicrovolts;
            }
        }

        _pacer.Pace();
        if (leadMask == 0)
        {
            Count(_silence, Verdict.Unknown, samples, _settings.PauseMs);
            ResumeAt(index);
        }
        else
        {
            CountSilence(hasBeat, isSwinging, samples);
        }

        _board.SetBuilding(Alerts.Pause, _silence.Ms > 0);
    }

    private void CountSilence(bool hasBeat, bool isSwinging, int samples)
    {
        int index = _signal.Index;
        if (hasBeat)
        {
            _silence.Clear();
            _countedIndex = _silentSinceIndex;
            if (_board.IsActive(Alerts.Pause))
            {
                Count(_beating, Verdict.For, samples, EndAfterMs);
            }
        }

        if (index - _silentSinceIndex >= LeastSilenceSamples && !isSwinging)
        {
            Count(_silence, Verdict.For, index - _countedIndex, _settings.PauseMs);
            _countedIndex = index;
        }

        int leftSamples = ((_settings.PauseMs - _silence.Ms) / Timebase.PeriodMs) - (index - _countedIndex);
        _lookedIndex = index;
        DueIndex = index + (leftSamples <= 0 ? ShortestWaitSamples : Ints.Min(leftSamples, LongestWaitSamples));
    }

    private void Count(Evidence evidence, Verdict verdict, int samples, int neededMs) =>
        evidence.Add(verdict, samples * Timebase.PeriodMs, neededMs, _signal.Clock.ShownMs(_signal.Index));

    /// <summary>Looks back as far as the last look did not see.</summary>
    private bool FindLastBeat(int lead, int endIndex)
    {
        short[] y = _signal.Leads[lead].History;
        int least = Ints.Clamp(_beatMicrovolts[lead] * BeatPercent / 100, LeastBeatMicrovolts, SureBeatMicrovolts);
        int steps = (endIndex - _lookedIndex) / Step;
        for (int step = 0; step < steps; step++)
        {
            if (step % StepsPerPace == 0)
            {
                _pacer.Pace();
            }

            int index = endIndex - 1 - (step * Step);
            if (LeadFilter.BendAt(y, index) >= least)
            {
                TakeBeatBefore(lead, index);
                return true;
            }
        }

        return false;
    }

    private void TakeBeatBefore(int lead, int lastIndex)
    {
        _pacer.Pace();
        short[] y = _signal.Leads[lead].History;
        int sharpest = 0, peakIndex = lastIndex;
        for (int back = 0; back <= BeatSamples; back += Step)
        {
            int bend = LeadFilter.BendAt(y, lastIndex - back);
            if (bend > sharpest)
            {
                sharpest = bend;
                peakIndex = lastIndex - back - Lag;
            }
        }

        _pacer.Pace();
        if (peakIndex - _silentSinceIndex > 0)
        {
            _silentSinceIndex = peakIndex;
        }

        // What was found may be noise between beats, so the size falls slowly. One artefact can only double it.
        int size = _beatMicrovolts[lead];
        size = sharpest > size ? Ints.Min(sharpest, 2 * size) : size - ((size - sharpest) / FallLooks);
        _beatMicrovolts[lead] = size;
    }
}
