namespace QtPatch.Ecg;

/// <summary>Turns the model's odds for an averaged beat into an estimate of QT and its range.</summary>
internal sealed class RangeReader
{
    // The range leaves out a little less above than below, since it is the long waves that are misread.
    private const int LowPercent = 6;
    private const int WidestRangeMs = 250;
    private const int WidestSpreadMs = 80;

    // A model that has seen mostly ordinary hearts reads long waves short. So its odds are moved later by one part in
    // so many of the QTc's excess over the usual, up to a limit. What a wide QRS adds does not count.
    private const int WidestUsualQrsMs = 110;
    private const int UsualQtcMs = 420;
    private const int ExcessParts = 14;
    private const int MostExcessMs = 70;

    // A trace that is above both of these, the second a share of its range, is still in its T wave.
    private const int HighMicrovolts = 150;
    private const int HighPercent = 50;

    // Not so where the next P wave comes sooner than this, since a fast heart's trace has no level stretch to go by.
    // Nor where it stays high for longer than a hump lasts, which is the baseline's wander.
    private const int SoonestPMs = 400;
    private const int LongestHumpMs = 180;

    // From its top, a T wave takes at least one part in this many of the time since the QRS to fall.
    private const int FallParts = 6;
    private const int Stride = 4;

    private readonly ModelReader _model;
    private readonly IPacer _pacer;

    // The time that is added to each reading, less that of the QRS onset.
    private int _offsetFine;

    public RangeReader(ModelReader model, IPacer pacer)
    {
        _model = model;
        _pacer = pacer;
    }

    /// <summary>The likeliest T end, from the beat's first sample.</summary>
    public int ExpectedEndFine { get; private set; }

    /// <summary>The width of the middle three fifths of the odds.</summary>
    public int SpreadMs { get; private set; }

    /// <summary>Whether the odds lie close enough together for a QT to be given.</summary>
    public bool IsNarrow { get; private set; }

    /// <summary>Whether the end lies under the next P wave or a premature beat.</summary>
    public bool IsHidden { get; private set; }

    /// <summary>Sets the range of a beat in which the model has just found a wave.</summary>
    /// <param name="clearest">The lead whose wave stands out most.</param>
    public void Read(AveragedBeat average, AverageMarks marks, Trace clearest)
    {
        _pacer.Pace();
        int qtMs = Timebase.FineToMs(_model.ExpectedEndFine - marks.OnsetFine);
        qtMs -= Ints.Max(average.QrsMs - WidestUsualQrsMs, 0);
        int excessMs = Qtc.Correct(QtcFormula.Fridericia, qtMs, average.RrMs) - UsualQtcMs;
        int addedFine = Ints.Clamp(excessMs, 0, MostExcessMs) * Timebase.Fine / (ExcessParts * Timebase.PeriodMs);
        _offsetFine = addedFine - marks.OnsetFine;
        ExpectedEndFine = _model.ExpectedEndFine + addedFine;
        int expectedMs = Timebase.FineToMs(ExpectedEndFine - marks.OnsetFine);

        int lowMs = QtMsAt(LowPercent), earlyMs = QtMsAt(20), lateMs = QtMsAt(80), highMs = QtMsAt(LowPercent + 90);
        QtRange range = marks.Range;
        range.PossibleMs = lateMs;
        range.HighMs = highMs <= TWaveCheck.LastMs(average) ? highMs : Measure.Absent;
        SpreadMs = lateMs - earlyMs;
        IsNarrow = SpreadMs <= WidestSpreadMs && highMs - lowMs <= WidestRangeMs;

        // The P wave of a fast heart can pass for the end of a long T wave. So a reading that lies under it counts
        // only if even the early reading does, and never for the bound.
        int visibleMs = TWaveCheck.LongestVisibleMs(average), trustedMs = Ints.Max(visibleMs, earlyMs);
        range.LowMs = average.IsCutShort ? lowMs : Ints.Min(lowMs, visibleMs);
        range.LikelyMs = Ints.Min(QtMsAt(67), trustedMs);

        // Between two readings of a wave, a guess that leans towards the other is less far wrong.
        range.EstimateMs = (earlyMs + (2 * Ints.Min(expectedMs, trustedMs)) + Ints.Min(lateMs, trustedMs)) / 4;
        IsHidden = expectedMs > visibleMs;

        int lastsMs = LastsAtLeastMs(average, clearest, lowMs, visibleMs);
        if (lastsMs > range.LowMs)
        {
            range.RaiseTo(lastsMs);
            IsHidden = true;
        }
    }

    private int QtMsAt(int percent) => Timebase.FineToMs(_model.Odds.EndFineAt(percent) + _offsetFine);

    /// <summary>
    /// Whatever the odds, a wave that stays high for as long as it is in view has not ended. Absent for any other.
    /// </summary>
    private int LastsAtLeastMs(AveragedBeat average, Trace trace, int fromMs, int visibleMs)
    {
        if (!average.IsCutShort && (visibleMs < SoonestPMs || visibleMs - fromMs > LongestHumpMs))
        {
            return Measure.Absent;
        }

        _pacer.Pace();
        int range = _model.ReadingOf(_model.ClearestLead).RangeMicrovolts;
        int high = Ints.Max(HighMicrovolts, range * HighPercent / 100);
        int last = Ints.Min((average.OnsetMs + visibleMs) / Timebase.PeriodMs, average.Length - 1);
        int first = Ints.Min((average.OnsetMs + fromMs) / Timebase.PeriodMs, last);
        int lastHeight = trace.HeightAt(last), sign = lastHeight < 0 ? -1 : 1;
        for (int i = last; i >= first; i -= Stride)
        {
            _pacer.Pace();
            if (sign * trace.HeightAt(i) < high)
            {
                return Measure.Absent;
            }
        }

        int lastMs = TWaveCheck.LastMs(average);
        int fallMs = lastMs * Ints.Min(sign * lastHeight, range) / (range * FallParts);
        return average.IsCutShort ? lastMs + fallMs : visibleMs;
    }
}
