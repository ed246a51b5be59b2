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
    private const int SilenceSamples = 2500 / Timebase.PeriodMs;
    private const int FadeEverySamples = 500 / Timebase.PeriodMs;

    // The threshold lies this far from the usual noise peak to the usual QRS peak.
    private const int ThresholdPercent = 38;
    private const int NoiseMemoryPeaks = 6;
    private const int MemoryBeats = 8;

    // A peak soon after a beat is its T wave if it is under these shares of that beat and of the usual QRS.
    private const int TWaveSamples = 360 / Timebase.PeriodMs;
    private const int TOfBeatPercent = 55;
    private const int TOfUsualPercent = 70;

    // A larger or later one may be a tall T wave, which its shape must decide.
    private const int LongTWaveSamples = 860 / Timebase.PeriodMs;
    private const int TallTOfBeatPercent = 80;
    private const int HugeTWaveSamples = 480 / Timebase.PeriodMs;

    // Shares of the usual RR: before the first a peak must be larger, and at the second a beat is overdue.
    private const int EarlyRrPercent = 75;
    private const int SearchBackRrPercent = 160;

    private readonly SignalPath _signal;
    private readonly QrsScores _scores;
    private readonly IPacer _pacer;
    private readonly TallTWatch _tallT = new();

    // The last two values of the score and of its two running sums.
    private int _score1, _score2, _sum1, _sum2, _smooth1, _smooth2;

    // The largest peak not yet judged, the largest refused since the last beat, and that beat. A size of 0 is none.
    private int _peak, _peakIndex;
    private int _missedPeak, _missedIndex;
    private int _beatPeak, _beatIndex;

    private int _usualQrsPeak = QrsGain.Typical * 11 / 2;
    private int _usualNoisePeak;
    private int _usualRrSamples = 1000 / Timebase.PeriodMs;

    // When the peak is to be judged, when a beat is overdue, and the sooner of the two.
    private int _judgeIndex;
    private int _overdueIndex = LearningSamples;
    private int _dueIndex = LearningSamples;
    private bool _isLearning = true;

    public QrsDetector(SignalPath signal, IPacer pacer)
    {
        _signal = signal;
        _scores = signal.Scores;
        _pacer = pacer;
    }

    private int Threshold => _usualNoisePeak + ((_usualQrsPeak - _usualNoisePeak) * ThresholdPercent / 100);

    /// <summary>Takes the quads' total scores. A hot path, so its state is held in locals.</summary>
    /// <param name="index">The first sample of the first quad.</param>
    public void Push(int[] totals, int quads, int index)
    {
        int score1 = _score1, score2 = _score2, sum1 = _sum1, sum2 = _sum2, smooth1 = _smooth1, smooth2 = _smooth2;
        for (int quad = 0; quad < quads; quad++)
        {
            // Two running sums of three make a 100 ms triangle, which peaks in the middle of a QRS of any shape.
            int score = totals[quad] >> QrsScores.WeightBits;
            int sum = score + score1 + score2;
            int smooth = sum + sum1 + sum2;
            index += Quad;
            if (smooth1 >= smooth && smooth1 > smooth2 && smooth1 > _peak)
            {
                HoldPeak(smooth1, Timebase.Vertex(smooth2, smooth1, smooth), index);
            }

            if (index - _dueIndex >= 0)
            {
                Decide(index);
            }

            score2 = score1;
            score1 = score;
            sum2 = sum1;
            sum1 = sum;
            smooth2 = smooth1;
            smooth1 = smooth;
        }

        _score1 = score1;
        _score2 = score2;
        _sum1 = sum1;
        _sum2 = sum2;
        _smooth1 = smooth1;
        _smooth2 = smooth2;
    }

    /// <summary>The signal breaks off: decides on what is pending, and will not search back past here.</summary>
    public void Break(int endIndex)
    {
        // Too little follows the last peak to show its shape, so its timing must do.
        JudgePeak(_tallT.IsDueAt(_peakIndex - _beatIndex));
        _score1 = _score2 = _sum1 = _sum2 = _smooth1 = _smooth2 = 0;
        _missedPeak = _beatPeak = 0;
        _dueIndex = _overdueIndex = endIndex + LearningSamples;
    }

    private void HoldPeak(int peak, int vertexFine, int endIndex)
    {
        _peak = peak;
        _peakIndex = endIndex - Latency + (((vertexFine * Quad) + (Timebase.Fine / 2)) >> Timebase.FineBits);
        _judgeIndex = endIndex + RefractorySamples - Quad;
        _dueIndex = _judgeIndex - _dueIndex < 0 ? _judgeIndex : _dueIndex;
    }

    /// <summary>Judges a peak that nothing larger has followed, or acts on a missing beat.</summary>
    private void Decide(int endIndex)
    {
        _pacer.Pace();
        if (_peak != 0 && endIndex - _judgeIndex >= 0)
        {
            JudgePeak(IsTallT());
        }
        else if (endIndex - _overdueIndex >= 0)
        {
            OnOverdue(endIndex);
        }

        _dueIndex = _peak != 0 && _judgeIndex - _overdueIndex < 0 ? _judgeIndex : _overdueIndex;
    }

    private bool IsTallT()
    {
        int sinceBeat = _peakIndex - _beatIndex;
        bool isSmaller = _peak * 100 < _beatPeak * TallTOfBeatPercent;
        if (sinceBeat >= (isSmaller ? LongTWaveSamples : HugeTWaveSamples) || _peak <= Threshold / 2)
        {
            return false;
        }

        short[] history = _signal.Leads[_scores.BestLead].History;
        bool isT = _tallT.IsT(history, _peakIndex, sinceBeat);
        _pacer.Pace();

        // In a fast ventricular rhythm every peak is blunt, and each is a beat.
        if (isT && !isSmaller)
        {
            isT = !TallTWatch.IsBlunt(history, _beatIndex);
            _pacer.Pace();
        }

        return isT;
    }

    private void JudgePeak(bool isTallT)
    {
        int peak = _peak;
        _peak = 0;
        if (_isLearning || peak == 0)
        {
            return;
        }

        int threshold = Threshold;
        int sinceBeat = _peakIndex - _beatIndex;
        bool isSmallT = sinceBeat < TWaveSamples
            && peak * 100 < _beatPeak * TOfBeatPercent
            && peak * 100 < _usualQrsPeak * TOfUsualPercent;
        bool couldBeQrs = peak > threshold / 2 && !isSmallT && !isTallT;

        // Between beats, noise is likelier than a beat, and search-back recovers one that was refused wrongly.
        bool isEarly = sinceBeat * 100 < _usualRrSamples * EarlyRrPercent;
        bool isQrs = couldBeQrs && peak > threshold + (isEarly ? _usualNoisePeak * 3 / 4 : 0);
        if (isQrs)
        {
            Accept(peak, _peakIndex);
        }
        else
        {
            _usualNoisePeak += (Ints.Min(peak, _usualQrsPeak / 2) - _usualNoisePeak) / NoiseMemoryPeaks;
            if (couldBeQrs && sinceBeat >= TWaveSamples && peak > _missedPeak)
            {
                _missedPeak = peak;
                _missedIndex = _peakIndex;
            }
        }

        _pacer.Pace();
        _scores.OnPeakJudged(isQrs);
    }

    private void OnOverdue(int endIndex)
    {
        _overdueIndex = endIndex + RefractorySamples;
        if (_signal.Contact.Mask == 0)
        {
            _overdueIndex = endIndex + LearningSamples;
        }
        else if (_isLearning)
        {
            _scores.LearnFromScratch();
            _pacer.Pace();
            _scores.Weigh(endIndex);
            _isLearning = false;
            _peak = 0;
            _beatIndex = endIndex - TWaveSamples;
            _overdueIndex = endIndex + LearningSamples;
        }
        else if (_peak > _missedPeak + _usualNoisePeak)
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
        _usualQrsPeak += (peak - _usualQrsPeak) / MemoryBeats;
        _usualRrSamples += (Ints.Clamp(index - _beatIndex, 0, SilenceSamples) - _usualRrSamples) / MemoryBeats;
        _tallT.OnBeat();
        _beatIndex = index;
        _beatPeak = peak;
        _missedPeak = 0;
        _overdueIndex = index + (_usualRrSamples * SearchBackRrPercent / 100);
    }
}
