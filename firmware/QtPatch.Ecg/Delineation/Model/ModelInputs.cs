namespace QtPatch.Ecg;

/// <summary>
/// One lead of an averaged beat as the model sees it: its slope and height after the QRS, scaled to the size of the
/// wave and turned upright, and where each part lies in the cycle. Values are in 1/64, and between -2 and 2.
/// </summary>
internal sealed class ModelInputs
{
    /// <summary>The first sample that the model sees. Its last is 800 ms later, beyond the longest QT.</summary>
    public const int FirstSample = AveragedBeat.AlignmentIndex + (80 / Timebase.PeriodMs);
    public const int SpanMs = 800;

    private const int One = FeatureMap.One;
    private const int Most = (2 * One) - 1;
    private const int StepMs = 10;
    private const int Step = StepMs / Timebase.PeriodMs;
    private const int Points = SpanMs / StepMs;
    private const int PointsPerPace = 10;
    private const int TimingStepMs = 40;

    // A smaller wave is not scaled up, so that it still looks flat.
    private const int SmallestScaleMicrovolts = 50;
    private const int UsualMicrovolts = 250;

    // A slope of one part in this many of the range in 20 ms is half as large an input as the steepest can be.
    private const int GentleParts = 7;

    public readonly FeatureMap Slopes = new(Points, 1);
    public readonly FeatureMap Heights = new(Points / 2, 1);

    /// <summary>Nearness to the next QRS; whether the beat is over; the QTc of an end here; the wave's size.</summary>
    public readonly FeatureMap Timing = new(SpanMs / TimingStepMs, 4);

    // With a point to spare at each end, for the slope.
    private readonly short[] _microvolts = new short[Points + 2];
    private readonly IPacer _pacer;

    public ModelInputs(IPacer pacer) => _pacer = pacer;

    /// <summary>From the lowest point to the highest, between the QRS and the next P wave.</summary>
    public int RangeMicrovolts { get; private set; }

    /// <summary>Takes a lead of a beat whose QRS has been marked.</summary>
    public void Load(AveragedBeat average, Trace trace)
    {
        int jMs = average.OnsetMs + average.QrsMs;
        Sample(trace, (jMs + 10) / Timebase.PeriodMs, average.Length - 2);
        int beforePMs = average.OnsetMs + Ints.Max(average.RrMs - 220, average.RrMs * 65 / 100);
        int sign = MeasureRange(PointAt(jMs + 40), PointAt(Ints.Max(beforePMs, jMs + 140)));
        int scale = Ints.Max(RangeMicrovolts, SmallestScaleMicrovolts);
        SetShape(sign, scale);
        SetTiming(average, scale);
    }

    private static int PointAt(int ms) => Ints.Clamp(((ms / Timebase.PeriodMs) - FirstSample) / Step, 0, Points);

    /// <summary>The trace counts as level outside two samples, so that no QRS is seen.</summary>
    private void Sample(Trace trace, int first, int last)
    {
        short[] samples = trace.Samples, microvolts = _microvolts;
        int level = trace.BaselineAt(0) >> Timebase.FineBits;
        for (int point = 0; point < Points + 2; point++)
        {
            if (point % PointsPerPace == 0)
            {
                _pacer.Pace();
            }

            int i = FirstSample + ((point - 1) * Step);
            i = i < first ? first : i;
            i = i > last ? last : i;
            microvolts[point] = (short)(((samples[i - 1] + (2 * samples[i]) + samples[i + 1]) / 4) - level);
        }
    }

    /// <summary>Returns 1 for a wave that lies mainly above the baseline, and -1 for one below it.</summary>
    private int MeasureRange(int first, int last)
    {
        _pacer.Pace();
        short[] microvolts = _microvolts;
        int lowest = microvolts[first + 1], highest = lowest;
        for (int point = first + 3; point <= last + 1; point += 2)
        {
            int height = microvolts[point];
            lowest = height < lowest ? height : lowest;
            highest = height > highest ? height : highest;
        }

        RangeMicrovolts = highest - lowest;
        return highest + lowest < 0 ? -1 : 1;
    }

    private void SetShape(int sign, int scale)
    {
        short[] microvolts = _microvolts, slopes = Slopes.Values, heights = Heights.Values;
        int slopesAt = Slopes.IndexOf(0), heightsAt = Heights.IndexOf(0);
        int gentle = scale / GentleParts, slopeGain = sign * Most, heightGain = sign * One;
        for (int point = 0; point < Points; point++)
        {
            if (point % PointsPerPace == 0)
            {
                _pacer.Pace();
            }

            int slope = microvolts[point + 2] - microvolts[point];
            slopes[slopesAt + point] = (short)(slope * slopeGain / ((slope < 0 ? -slope : slope) + gentle));
            if ((point & 1) != 0)
            {
                int height = microvolts[point + 1] * heightGain / scale;
                heights[heightsAt++] = (short)Ints.Clamp(height, -Most, Most);
            }
        }
    }

    private void SetTiming(AveragedBeat average, int scale)
    {
        _pacer.Pace();
        short[] timing = Timing.Values;
        int rrMs = average.RrMs, lastMs = (average.Length * Timebase.PeriodMs) - average.OnsetMs;
        int qtcOfSecondMs = Qtc.Correct(QtcFormula.Fridericia, 1000, rrMs);
        int size = Most * (scale - UsualMicrovolts) / (scale + UsualMicrovolts);
        int ms = (FirstSample * Timebase.PeriodMs) + (TimingStepMs / 2) - average.OnsetMs;
        for (int at = Timing.IndexOf(0), end = Timing.IndexOf(Timing.Positions); at < end; ms += TimingStepMs)
        {
            if (at % 16 == 0)
            {
                _pacer.Pace();
            }

            timing[at++] = (short)Ints.Clamp((ms - rrMs + 350) * One / 200, 0, Most);
            timing[at++] = (short)Ints.Clamp((ms - lastMs + 40) * One / 100, 0, Most);
            timing[at++] = (short)Ints.Clamp(((ms * qtcOfSecondMs / 1000) - 450) * One / 200, -Most, Most);
            timing[at++] = (short)size;
        }
    }
}
