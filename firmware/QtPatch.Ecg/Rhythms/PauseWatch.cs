namespace QtPatch.Ecg;

/// <summary>
/// Looks for seconds in which no lead bends as sharply as a beat. Noise bends too, so it is never taken for a pause.
/// The detector is not asked, because it turns its gain up in a silence until it finds the P waves.
/// </summary>
/// <remarks>It looks only when a pause could be complete, and then back to the last beat, so it costs little.</remarks>
internal sealed class PauseWatch
{
    private const int Mask = LeadFilter.HistoryMask;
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

    // The second of these is well within the history.
    private const int FirstLookSamples = 2000 / Timebase.PeriodMs;
    private const int LongestWaitSamples = 4000 / Timebase.PeriodMs;
    private const int ActiveWaitSamples = 1000 / Timebase.PeriodMs;

    // So that a run of pauses, with single beats between them, is one alert.
    private const int EndAfterSamples = 8000 / Timebase.PeriodMs;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly IPacer _pacer;
    private readonly int[] _beatMicrovolts;
    private int _lookedIndex;
    private int _quietSinceIndex;
    private int _pausedIndex;

    public PauseWatch(EcgSettings settings, SignalPath signal, IPacer pacer)
    {
        _settings = settings;
        _signal = signal;
        _pacer = pacer;
        _beatMicrovolts = new int[signal.Leads.Length];
        for (int lead = 0; lead < _beatMicrovolts.Length; lead++)
        {
            _beatMicrovolts[lead] = LeastBeatMicrovolts * 100 / BeatPercent;
        }
    }

    public int DueIndex { get; private set; }

    public void StartAfresh()
    {
        // A bend that reached back across the break would be its step.
        _lookedIndex = _quietSinceIndex = _pausedIndex = _signal.Index + (2 * Lag) + Step;
        DueIndex = _lookedIndex + FirstLookSamples;
    }

    /// <summary>Returns whether the alert is now active.</summary>
    /// <param name="isSwinging">Fibrillation may have no sharp bend, but it is not a quiet trace.</param>
    public bool Judge(bool isActive, bool isSwinging)
    {
        int index = _signal.Index;
        int leadMask = _signal.Contact.MaskSince(_lookedIndex);
        if (leadMask == 0)
        {
            StartAfresh();
            return isActive;
        }

        bool hasBeat = false;
        for (int lead = 0; lead < _beatMicrovolts.Length; lead++)
        {
            hasBeat |= (leadMask & (1 << lead)) != 0 && FindLastBeat(lead, index);
        }

        int pauseSamples = _settings.PauseMs / Timebase.PeriodMs;
        int leftSamples = _quietSinceIndex + pauseSamples - index;
        bool isPaused = leftSamples <= 0 && !isSwinging;
        _pausedIndex = isPaused ? index : _pausedIndex;
        _lookedIndex = index;
        DueIndex = index + Ints.Min(leftSamples <= 0 ? ActiveWaitSamples : leftSamples, LongestWaitSamples);
        bool hasEnded = hasBeat && index - _pausedIndex >= EndAfterSamples;
        return isPaused || (isActive && !hasEnded);
    }

    private static int BendAt(short[] y, int index)
    {
        int bend = (short)(y[index & Mask] - (2 * y[(index - Lag) & Mask]) + y[(index - (2 * Lag)) & Mask]);
        return bend < 0 ? -bend : bend;
    }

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
            if (BendAt(y, index) >= least)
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
            int bend = BendAt(y, lastIndex - back);
            if (bend > sharpest)
            {
                sharpest = bend;
                peakIndex = lastIndex - back - Lag;
            }
        }

        _pacer.Pace();
        _quietSinceIndex = peakIndex - _quietSinceIndex > 0 ? peakIndex : _quietSinceIndex;

        // What was found may be noise between beats, so the size falls slowly. One artefact can only double it.
        int size = _beatMicrovolts[lead];
        size = sharpest > size ? Ints.Min(sharpest, 2 * size) : size - ((size - sharpest) / FallLooks);
        _beatMicrovolts[lead] = size;
    }
}
