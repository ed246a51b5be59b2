namespace QtPatch.Ecg;

/// <summary>
/// Finds QRS complexes in the leads' combined score, a block at a time: an adaptive threshold, a refractory period,
/// T-wave rejection and search-back, after Pan and Tompkins. Scores are at most 512, so nothing here can overflow.
/// </summary>
internal sealed class QrsDetector
{
    private const int Block = SampleInput.BlockLength;

    // From the middle of a QRS to the end of the block that shows its smoothed score to have peaked.
    private const int Latency = LeadFilter.BendLag + 2 + (3 * Block);
    private const int RefractorySamples = 240 / Timebase.PeriodMs;
    private const int LearningSamples = 2000 / Timebase.PeriodMs;
    private const int TWaveSamples = 360 / Timebase.PeriodMs;
    private const int LongTWaveSamples = 860 / Timebase.PeriodMs;
    private const int SilenceSamples = 2500 / Timebase.PeriodMs;
    private const int FadeEverySamples = 500 / Timebase.PeriodMs;
    private const int ThresholdPercent = 38;
    private const int SearchBackRrPercent = 160;

    private readonly SignalPath _signal;
    private readonly QrsGain[] _gains;
    private readonly TallTWatch _tallT = new();
    private int _score1, _score2, _sum1, _sum2, _smooth1, _smooth2;
    private int _peak, _peakIndex, _judgeIndex;
    private int _missedPeak, _missedIndex;
    private int _beatPeak, _beatIndex;
    private int _qrsPeak = QrsGain.Typical * 11 / 2, _noisePeak;
    private int _rrSamples = 1000 / Timebase.PeriodMs;
    private int _overdueIndex = LearningSamples;
    private int _dueIndex = LearningSamples;
    private bool _learning = true;

    public QrsDetector(SignalPath signal, QrsGain[] gains)
    {
        _signal = signal;
        _gains = gains;
    }

    private int Threshold => _noisePeak + ((_qrsPeak - _noisePeak) * ThresholdPercent / 100);

    /// <summary>Takes the score of the block that ends before an index. Returns whether to decide.</summary>
    public bool Push(int score, int endIndex)
    {
        // Two running sums of three make a 100 ms triangle, whose peak is the middle of the QRS whatever its shape.
        int sum = score + _score1 + _score2;
        int smooth = sum + _sum1 + _sum2;
        int previous = _smooth1;
        if (previous >= smooth && previous > _peak && previous > _smooth2)
        {
            _peak = previous;
            _judgeIndex = endIndex + RefractorySamples - Block;
            _dueIndex = _judgeIndex - _dueIndex < 0 ? _judgeIndex : _dueIndex;
            int fine = (Timebase.Vertex(_smooth2, previous, smooth) * Block) + (Timebase.Fine / 2);
            _peakIndex = endIndex - Latency + (fine >> Timebase.FineBits);
        }

        _score2 = _score1;
        _score1 = score;
        _sum2 = _sum1;
        _sum1 = sum;
        _smooth2 = previous;
        _smooth1 = smooth;
        return endIndex - _dueIndex >= 0;
    }

    /// <summary>Judges a peak that nothing larger has followed, or acts on a missing beat. False if neither is due.</summary>
    public bool Decide(int endIndex)
    {
        if (endIndex - _dueIndex < 0)
        {
            return false;
        }

        if (_peak != 0 && endIndex - _judgeIndex >= 0)
        {
            JudgePeak();
        }
        else if (endIndex - _overdueIndex >= 0)
        {
            OnOverdue(endIndex);
        }

        _dueIndex = _peak != 0 && _judgeIndex - _overdueIndex < 0 ? _judgeIndex : _overdueIndex;
        return true;
    }

    /// <summary>The signal breaks off: decides on what is pending, and will not search back past here.</summary>
    public void Break(int endIndex)
    {
        JudgePeak();
        _score1 = _score2 = _sum1 = _sum2 = _smooth1 = _smooth2 = _missedPeak = _beatPeak = 0;
        _dueIndex = _overdueIndex = endIndex + LearningSamples;
    }

    private void JudgePeak()
    {
        int peak = _peak, threshold = Threshold, sinceBeat = _peakIndex - _beatIndex;
        _peak = 0;
        if (_learning || peak == 0)
        {
            return;
        }

        bool couldBeQrs = peak > threshold / 2 && !IsTWave(peak, sinceBeat);

        // Between beats, noise is likelier than a beat, and search-back recovers one that was refused wrongly.
        bool isEarly = sinceBeat * 4 < _rrSamples * 3;
        bool isQrs = couldBeQrs && peak > threshold + (isEarly ? _noisePeak * 3 / 4 : 0);
        if (isQrs)
        {
            Accept(peak, _peakIndex);
        }
        else
        {
            _noisePeak += (Ints.Min(peak, _qrsPeak / 2) - _noisePeak) / 6;
            if (couldBeQrs && sinceBeat >= TWaveSamples && peak > _missedPeak)
            {
                _missedPeak = peak;
                _missedIndex = _peakIndex;
            }
        }

        for (int lead = 0; lead < _gains.Length; lead++)
        {
            if (isQrs && _signal.Weights[lead] != 0)
            {
                _gains[lead].LearnBeat();
            }

            _gains[lead].ForgetPeak();
        }
    }

    /// <summary>Soon after a beat, being much smaller is enough. For a long QT, its shape must show it.</summary>
    private bool IsTWave(int peak, int sinceBeat) =>
        (sinceBeat < TWaveSamples && peak * 100 < _beatPeak * 55 && peak * 100 < _qrsPeak * 70)
        || (sinceBeat < LongTWaveSamples && peak * 100 < _beatPeak * 80
            && _tallT.IsT(_signal.Leads[_signal.BestLead].History, _peakIndex, sinceBeat));

    private void OnOverdue(int endIndex)
    {
        _overdueIndex = endIndex + RefractorySamples;
        if (_signal.Contact.Mask == 0)
        {
            _overdueIndex = endIndex + LearningSamples;
        }
        else if (_learning)
        {
            foreach (QrsGain gain in _gains)
            {
                gain.LearnFromScratch();
                gain.ForgetPeak();
            }

            _learning = false;
            _peak = 0;
            _beatIndex = endIndex - TWaveSamples;
            _overdueIndex = endIndex + LearningSamples;
        }
        else if (_peak > _missedPeak + _noisePeak)
        {
            // The peak in hand may be the beat.
            _overdueIndex = _judgeIndex;
        }
        else if (_missedPeak != 0)
        {
            Accept(_missedPeak, _missedIndex);
        }
        else if (endIndex - _beatIndex > SilenceSamples)
        {
            foreach (QrsGain gain in _gains)
            {
                gain.Fade();
            }

            _overdueIndex = endIndex + FadeEverySamples;
        }
    }

    private void Accept(int peak, int index)
    {
        _signal.Events.Add(SignalEvent.Qrs, index, _signal.Clock.ShownMs(index));
        _qrsPeak += (peak - _qrsPeak) / 8;
        _rrSamples += (Ints.Clamp(index - _beatIndex, 0, SilenceSamples) - _rrSamples) / 8;
        _beatIndex = index;
        _beatPeak = peak;
        _missedPeak = 0;
        _overdueIndex = index + (_rrSamples * SearchBackRrPercent / 100);
    }
}
