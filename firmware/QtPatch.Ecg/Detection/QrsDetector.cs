namespace QtPatch.Ecg;

/// <summary>
/// Finds QRS complexes in the leads' combined score, a block at a time: an adaptive threshold, a refractory period,
/// T-wave rejection and search-back, after Pan and Tompkins. Scores are at most 512, so nothing here can overflow.
/// </summary>
internal sealed class QrsDetector
{
    private const int Block = SampleInput.BlockLength;
    private const int BlockMs = Block * Timebase.PeriodMs;

    // From the middle of a QRS to the end of the block that shows its smoothed score to have peaked.
    private const int Latency = LeadEnergy.Lag + 2 + (3 * Block);
    private const int RefractoryBlocks = 240 / BlockMs;
    private const int LearningBlocks = 2000 / BlockMs;
    private const int TWaveSamples = 360 / Timebase.PeriodMs;
    private const int SilenceSamples = 2500 / Timebase.PeriodMs;
    private const int FadeEveryBlocks = 500 / BlockMs;
    private const int ThresholdPercent = 38;
    private const int SearchBackRrPercent = 160;

    private readonly Lead[] _leads;
    private readonly SampleInput _input;
    private readonly EventQueue _events;
    private int _score1, _score2, _sum1, _sum2, _smooth1, _smooth2;
    private int _peak, _peakIndex, _peakAge;
    private int _missedPeak, _missedIndex;
    private int _beatPeak, _beatIndex;
    private int _signalPeak = LeadEnergy.Typical * 11 / 2, _noisePeak;
    private int _rrSamples = 1000 / Timebase.PeriodMs;
    private int _blocksToSearchBack = LearningBlocks;
    private bool _learning = true;

    public QrsDetector(Lead[] leads, SampleInput input, EventQueue events)
    {
        _leads = leads;
        _input = input;
        _events = events;
    }

    private int Threshold => _noisePeak + ((_signalPeak - _noisePeak) * ThresholdPercent / 100);

    /// <summary>Takes the score of the block that ends before <paramref name="endIndex"/>.</summary>
    public void Push(int score, int endIndex)
    {
        // Two running sums of three make a 100 ms triangle, whose peak is the middle of the QRS whatever its shape.
        int sum = score + _score1 + _score2;
        int smooth = sum + _sum1 + _sum2;
        int previous = _smooth1;
        if (previous >= smooth && previous > _peak && previous > _smooth2)
        {
            _peak = previous;
            _peakAge = 0;
            int fine = (Timebase.Vertex(_smooth2, previous, smooth) * Block) + (Timebase.Fine / 2);
            _peakIndex = endIndex - Latency + (fine >> Timebase.FineBits);
        }

        _score2 = _score1;
        _score1 = score;
        _sum2 = _sum1;
        _sum1 = sum;
        _smooth2 = previous;
        _smooth1 = smooth;

        _blocksToSearchBack--;
        if (++_peakAge == RefractoryBlocks)
        {
            JudgePeak(endIndex);
        }
        else if (_blocksToSearchBack <= 0 && (_learning || _peak <= _missedPeak + _noisePeak))
        {
            OnOverdue(endIndex);
        }
    }

    /// <summary>The signal breaks off: decides on what is pending, and will not search back past here.</summary>
    public void Break(int endIndex)
    {
        JudgePeak(endIndex);
        _score1 = _score2 = _sum1 = _sum2 = _smooth1 = _smooth2 = _missedPeak = _beatPeak = 0;
        _blocksToSearchBack = LearningBlocks;
    }

    private void JudgePeak(int endIndex)
    {
        int peak = _peak;
        _peak = 0;
        if (_learning || peak == 0)
        {
            return;
        }

        bool early = _peakIndex - _beatIndex < TWaveSamples;
        bool likeT = early && peak < _beatPeak * 55 / 100 && peak < _signalPeak * 70 / 100;
        bool isQrs = peak > Threshold && !likeT;
        if (isQrs)
        {
            Accept(peak, _peakIndex, endIndex);
        }
        else
        {
            _noisePeak += (Ints.Min(peak, _signalPeak / 2) - _noisePeak) / 6;
            if (!early && peak > _missedPeak)
            {
                _missedPeak = peak;
                _missedIndex = _peakIndex;
            }
        }

        foreach (Lead lead in _leads)
        {
            LeadEnergy energy = lead.Energy;
            if (isQrs && lead.HasContact)
            {
                energy.LearnBeat();
            }

            energy.ForgetPeak();
        }
    }

    private void OnOverdue(int endIndex)
    {
        _blocksToSearchBack = RefractoryBlocks;
        if (_learning)
        {
            foreach (Lead lead in _leads)
            {
                lead.Energy.LearnFromScratch();
                lead.Energy.ForgetPeak();
            }

            _learning = false;
            _peak = 0;
            _beatIndex = endIndex - TWaveSamples;
            _blocksToSearchBack = LearningBlocks;
        }
        else if (_missedPeak > Threshold / 2)
        {
            Accept(_missedPeak, _missedIndex, endIndex);
        }
        else if (endIndex - _beatIndex > SilenceSamples)
        {
            foreach (Lead lead in _leads)
            {
                lead.Energy.Fade();
            }

            _missedPeak = 0;
            _blocksToSearchBack = FadeEveryBlocks;
        }
    }

    private void Accept(int peak, int index, int endIndex)
    {
        int samplesAgo = endIndex - index;
        _events.Add(SignalEvent.Qrs, index, _input.BlockEndMs - (samplesAgo * Timebase.PeriodMs) - LeadFilter.DelayMs);
        _signalPeak += (peak - _signalPeak) / 8;
        _rrSamples += (Ints.Clamp(index - _beatIndex, 0, SilenceSamples) - _rrSamples) / 8;
        _beatIndex = index;
        _beatPeak = peak;
        _missedPeak = 0;
        _blocksToSearchBack = ((_rrSamples * SearchBackRrPercent / 100) - samplesAgo) / Block;
    }
}
