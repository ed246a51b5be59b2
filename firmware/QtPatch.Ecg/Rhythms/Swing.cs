namespace QtPatch.Ecg;

/// <summary>
/// How one lead moves over a strip of 1.92 s, read from its history at 50 Hz. A slope is the change in 40 ms, which
/// ignores offset and slow drift. Slopes are under 2^15 and there are 96, so no sum times 100 overflows.
/// </summary>
internal sealed class Swing
{
    public const int Samples = Points * Step;

    private const int Points = 96;
    private const int Step = 20 / Timebase.PeriodMs;
    private const int PointsPerMinute = 60_000 / 20;
    private const int PointsPerPace = 16;
    private const int Mask = LeadFilter.HistoryMask;
    private const int Lag = LeadFilter.BendLag;

    // The trace has turned once it has come back by this share of the mean slope, and by more than amplifier noise.
    private const int TurnPercent = 125;
    private const int LeastTurnMicrovolts = 20;

    private readonly short[] _history;
    private readonly IPacer _pacer;
    private readonly int[] _slopes = new int[Points];
    private int _firstIndex;
    private int _slopeSum;

    public Swing(short[] history, IPacer pacer)
    {
        _history = history;
        _pacer = pacer;
    }

    public int MeanSlopeMicrovolts => _slopeSum / Points;

    /// <summary>The mean slope as a share of the steepest, which is taken in each half and averaged.</summary>
    public int UnrestPercent { get; private set; }

    /// <summary>Comes first: the other measures are of the same strip.</summary>
    public void MeasureSlopes(int endIndex)
    {
        _firstIndex = endIndex - 1 - Samples + Step;
        _slopeSum = 0;
        int steepestSum = AddSlopes(_firstIndex) + AddSlopes(_firstIndex + (Samples / 2));
        UnrestPercent = _slopeSum * 100 / (Points / 2) / (steepestSum + 1);
    }

    /// <summary>From the turns of the trace, two to a cycle; 0 if they fill less than half the strip.</summary>
    public int MeasureRateBpm()
    {
        short[] y = _history;
        int leastReturn = (MeanSlopeMicrovolts * TurnPercent / 100) + LeastTurnMicrovolts;
        int extreme = y[(_firstIndex - Step) & Mask];
        int direction = y[_firstIndex & Mask] > extreme ? 1 : -1;
        int turns = 0, firstTurn = 0, lastTurn = 0;
        for (int point = 0; point < Points; point++)
        {
            if (point % PointsPerPace == 0)
            {
                _pacer.Pace();
            }

            int level = y[(_firstIndex + (point * Step)) & Mask];
            int advance = (short)(level - extreme) * direction;
            if (advance > 0)
            {
                extreme = level;
            }
            else if (advance < -leastReturn)
            {
                extreme = level;
                direction = -direction;
                firstTurn = turns == 0 ? point : firstTurn;
                lastTurn = point;
                turns++;
            }
        }

        int span = lastTurn - firstTurn;
        return span < Points / 2 ? 0 : (turns - 1) * PointsPerMinute / (2 * span);
    }

    /// <summary>The bends, as the detector measures them, over the slopes. It rises with the main frequency.</summary>
    public int MeasureSharpnessPercent()
    {
        short[] y = _history;
        int sum = 0;
        for (int point = 0; point < Points; point++)
        {
            if (point % PointsPerPace == 0)
            {
                _pacer.Pace();
            }

            // As LeadFilter.BendAt. A wide or paced QRS comes here all day, and the call would double the cost.
            int i = _firstIndex + (point * Step);
            int bend = (short)(y[i & Mask] - (2 * y[(i - Lag) & Mask]) + y[(i - (2 * Lag)) & Mask]);
            sum += bend < 0 ? -bend : bend;
        }

        return 2 * sum * 100 / (_slopeSum + 1);
    }

    /// <summary>Comes before <see cref="FindRepeat"/>.</summary>
    public void KeepSlopes()
    {
        short[] y = _history;
        for (int point = 0; point < Points; point++)
        {
            if (point % PointsPerPace == 0)
            {
                _pacer.Pace();
            }

            int i = _firstIndex + (point * Step);
            _slopes[point] = (short)(y[i & Mask] - y[(i - (2 * Step)) & Mask]);
        }
    }

    /// <summary>Finds the rate in a range at which the slopes best repeat, and returns their mismatch.</summary>
    public int FindRepeat(int leastBpm, int mostBpm, out int rateBpm)
    {
        int leastPercent = 100;
        rateBpm = leastBpm;
        for (int lag = (PointsPerMinute + mostBpm - 1) / mostBpm; lag <= PointsPerMinute / leastBpm; lag++)
        {
            int percent = MismatchPercent(lag);
            if (percent < leastPercent)
            {
                leastPercent = percent;
                rateBpm = PointsPerMinute / lag;
            }
        }

        return leastPercent;
    }

    /// <summary>Adds up half a strip, and returns its steepest slope. It runs all day, so it uses locals.</summary>
    private int AddSlopes(int index)
    {
        short[] y = _history;
        int earlier = y[(index - (2 * Step)) & Mask], last = y[(index - Step) & Mask];
        int sum = 0, steepest = 0;
        for (int part = 0; part < 2; part++)
        {
            _pacer.Pace();
            for (int end = index + (Samples / 4); index != end; index += Step)
            {
                int level = y[index & Mask];
                int slope = (short)(level - earlier);
                earlier = last;
                last = level;
                if (slope < 0)
                {
                    slope = -slope;
                }

                if (slope > steepest)
                {
                    steepest = slope;
                }

                sum += slope;
            }
        }

        _slopeSum += sum;
        return steepest;
    }

    /// <summary>
    /// 0 % if the slopes are the same a lag later, and about 70 % if they are unrelated. A slope spans two points, so
    /// every second one is enough.
    /// </summary>
    private int MismatchPercent(int lag)
    {
        _pacer.Pace();
        int[] slopes = _slopes;
        int sum = 0;
        for (int point = lag; point < Points; point += 2)
        {
            int difference = slopes[point] - slopes[point - lag];
            sum += difference < 0 ? -difference : difference;
        }

        int pairs = (Points - lag + 1) / 2;
        return sum * 100 / pairs / (2 * MeanSlopeMicrovolts);
    }
}
