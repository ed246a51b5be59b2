namespace QtPatch.Ecg;

/// <summary>
/// Finds QRS complexes in the leads' combined score, a quad at a time: an adaptive threshold, a refractory period,
/// T-wave rejection and search-back, after Pan and Tompkins. Scores are at most 512, so nothing here can overflow.
/// </summary>
internal sealed class QrsDetector
{
    private const int Quad = LeadFilter.Quad;

    // From the middle of a QRS to the end of the quad that shows its smoothed score to have peaked.
    private const int Latency = LeadFilter.BendLag + 2 + (3 * Quad);
    private const int RefractorySamples = 240 / Timebase.PeriodMs;
    private const int LearningSamples = 2000 / Timebase.PeriodMs;
    private const int TWaveSamples = 360 / Timebase.PeriodMs;
    private const int LongTWaveSamples = 860 / Timebase.PeriodMs;
    private const int SilenceSamples = 2500 / Timebase.PeriodMs;
    private const int FadeEverySamples = 500 / Timebase.PeriodMs;
    private const int ThresholdPercent = 38;
    private const int SearchBackRrPercent = 160;

    private readonly SignalPath _signal;
    private readonly QrsScores _scores;
    private readonly TallTWatch _tallT = new();
    private int _score1, _score2, _sum1, _sum2, _smooth1, _smooth2;
    private int _peak, _peakIndex, _judgeIndex;
    private int _missedPeak, _missedIndex;
    private int _beatPeak, _beatIndex;
    private int _qrsPeak = QrsGain.Typical * 11 / 2, _noisePeak;
    private int _rrSamples = 1000 / Timebase.PeriodMs;
    private int _overdueIndex = LearningSamples;
    private int _dueIndex = LearningSamples;
    private bool _isShapeJudged, _isTallT;
    private bool _learning = true;

    public QrsDetector(SignalPath signal)
    {
        _signal = signal;
        _scores = signal.Scores;
    }

    private int Threshold => _noisePeak + ((_qrsPeak - _noisePeak) * ThresholdPercent / 100);

    /// <summary>Takes quads' totals until a decision is due, and returns the first that it did not take.</summary>
    /// <param name="index">The first sample of the first quad.</param>
    public int Push(int[] totals, int from, int to, int index)
    {
        int score1 = _score1, score2 = _score2, sum1 = _sum1, sum2 = _sum2, smooth1 = _smooth1, smooth2 = _smooth2;
        do
        {
            // Two running sums of three make a 100 ms triangle, which peaks in the middle of a QRS of any shape.
            int score = totals[from++] >> QrsScores.WeightBits;
            int sum = score + score1 + score2, smooth = sum + sum1 + sum2;
            index += Quad;
            if (smooth1 >= smooth && smooth1 > smooth2 && smooth1 > _peak)
            {
                HoldPeak(smooth1, Timebase.Vertex(smooth2, smooth1, smooth), index);
            }

            score2 = score1;
            score1 = score;
            sum2 = sum1;
            sum1 = sum;
            smooth2 = smooth1;
            smooth1 = smooth;
        }
        while (from < to && index - _dueIndex < 0);

        _score1 = score1;
        _score2 = score2;
        _sum1 = sum1;
        _sum2 = sum2;
        _smooth1 = smooth1;
        _smooth2 = smooth2;
        return from;
    }

    public bool IsDue(int endIndex) => endIndex - _dueIndex >= 0;

    /// <summary>
    /// Judges a peak that nothing larger has followed, or acts on a missing beat. Returns true if it needs another
    /// slice for that.
    /// </summary>
    public bool Decide(int endIndex)
    {
        if (_peak != 0 && endIndex - _judgeIndex >= 0)
        {
            if (!_isShapeJudged && MayBeTallT())
            {
                _isShapeJudged = true;
                short[] history = _signal.Leads[_scores.BestLead].History;
                _isTallT = _tallT.IsT(history, _peakIndex, _peakIndex - _beatIndex);
                return true;
            }

            JudgePeak();
        }
        else if (endIndex - _overdueIndex >= 0)
        {
            OnOverdue(endIndex);
        }

        _dueIndex = _peak != 0 && _judgeIndex - _overdueIndex < 0 ? _judgeIndex : _overdueIndex;
        return false;
    }

    /// <summary>The signal breaks off: decides on what is pending, and will not search back past here.</summary>
    public void Break(int endIndex)
    {
        JudgePeak();
        _score1 = _score2 = _sum1 = _sum2 = _smooth1 = _smooth2 = _missedPeak = _beatPeak = 0;
        _dueIndex = _overdueIndex = endIndex + LearningSamples;
    }

    private void HoldPeak(int peak, int vertexFine, int endIndex)
    {
        _peak = peak;
        _peakIndex = endIndex - Latency + (((vertexFine * Quad) + (Timebase.Fine / 2)) >> Timebase.FineBits);
        _isShapeJudged = _isTallT = false;
        _judgeIndex = endIndex + RefractorySamples - Quad;
        _dueIndex = _judgeIndex - _dueIndex < 0 ? _judgeIndex : _dueIndex;
    }

    private void JudgePeak()
    {
        int peak = _peak, threshold = Threshold, sinceBeat = _peakIndex - _beatIndex;
        _peak = 0;
        if (_learning || peak == 0)
        {
            return;
        }

        bool isSmallAndSoon = sinceBeat < TWaveSamples && peak * 100 < _beatPeak * 55 && peak * 100 < _qrsPeak * 70;
        bool couldBeQrs = peak > threshold / 2 && !isSmallAndSoon && !_isTallT;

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

        _scores.OnPeakJudged(isQrs);
    }

    private bool MayBeTallT() =>
        _peak > Threshold / 2 && _peak * 100 < _beatPeak * 80 && _peakIndex - _beatIndex < LongTWaveSamples;

    private void OnOverdue(int endIndex)
    {
        _overdueIndex = endIndex + RefractorySamples;
        if (_signal.Contact.Mask == 0)
        {
            _overdueIndex = endIndex + LearningSamples;
        }
        else if (_learning)
        {
            _scores.LearnFromScratch();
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
            _scores.Fade();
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
