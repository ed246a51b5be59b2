namespace QtPatch.Ecg;

/// <summary>
/// Finds, in one lead, the slope that leads to the T end that the model expects, and marks its end by derivative
/// threshold (Gowdar 2006, 3.2.5). The threshold is a quarter of the steepest slope. The model moves it, between a half
/// and a twelfth, to cut a drift short or to follow a slow tail.
/// </summary>
internal sealed class LimbFinder
{
    private const int UsualEndParts = 4;
    private const int EarlyEndParts = 2;
    private const int LateEndParts = 12;

    // How far the threshold's crossing is moved from the usual one towards the expected end.
    private const int ModelPercent = 70;

    // A limb also ends where its slope, having eased to this share, grows again.
    private const int ShoulderPercent = 70;

    // A limb is steepest about the first of these before its end, and seldom as far as the second.
    private const int UsualLead = 35 / Timebase.PeriodMs;
    private const int LongestLead = 110 / Timebase.PeriodMs;
    private const int LongestLimb = 220 / Timebase.PeriodMs;
    private const int LongestTail = 60 / Timebase.PeriodMs;
    private const int SamplesPerPace = 16;

    private readonly TWave _wave;
    private readonly IPacer _pacer;

    // The last sample that is steeper than the threshold that was last tried.
    private int _at;

    public LimbFinder(IPacer pacer)
    {
        _wave = new TWave(pacer);
        _pacer = pacer;
    }

    public Limb Limb { get; } = new();

    /// <summary>Where the limb's slope crosses the moved threshold.</summary>
    public int TEndFine { get; private set; }

    /// <summary>Looks between two samples. False if the trace has no slope before the expected end.</summary>
    public bool Find(Trace trace, int expectedFine, int first, int last)
    {
        int expected = expectedFine >> Timebase.FineBits;
        first = Ints.Max(expected - LongestLimb, first);
        last = Ints.Min(expected + LongestTail, last);
        if (Ints.Min(expected, last) <= first + 1)
        {
            return false;
        }

        _wave.Load(trace, 1, first, last);
        FindSteepest(LikeliestSample(expected));
        if (Limb.Slope == 0)
        {
            return false;
        }

        _at = Limb.Steepest;
        int earlyFine = CrossingFine(EarlyEndParts);
        Limb.EndFine = CrossingFine(UsualEndParts);
        Limb.LevelsOff = _at < last && _wave.Falls[_at + 1] * Limb.Sign * UsualEndParts <= Limb.Slope;
        int lateFine = CrossingFine(LateEndParts);
        TEndFine = Ints.Clamp(Limb.EndFine + ((expectedFine - Limb.EndFine) * ModelPercent / 100), earlyFine, lateFine);
        return true;
    }

    /// <summary>The steepest sample, where those at the usual distance before the end count for most.</summary>
    private int LikeliestSample(int expected)
    {
        _pacer.Pace();
        short[] falls = _wave.Falls;
        int first = Ints.Max(expected - LongestLead, _wave.First), likeliest = first, most = 0;
        for (int i = Ints.Min(expected - 1, _wave.Last); i >= first; i -= 2)
        {
            int before = expected - i;
            int weight = before < UsualLead ? before * (LongestLead - UsualLead) : (LongestLead - before) * UsualLead;
            int weighted = weight * Ints.Abs(falls[i]);
            if (weighted > most)
            {
                most = weighted;
                likeliest = i;
            }
        }

        return likeliest;
    }

    /// <summary>Describes the upper part of the limb on which a sample lies.</summary>
    private void FindSteepest(int at)
    {
        _pacer.Pace();
        short[] falls = _wave.Falls;
        int sign = falls[at] < 0 ? -1 : 1, first = _wave.First, last = _wave.Last;
        while (at < last && falls[at + 1] * sign > falls[at] * sign)
        {
            at++;
        }

        while (at > first && falls[at - 1] * sign > falls[at] * sign)
        {
            at--;
        }

        Limb.Sign = sign;
        Limb.Steepest = at;
        Limb.Slope = falls[at] * sign;
        _pacer.Pace();
        while (at > first && falls[at - 1] * sign > 0)
        {
            at--;
        }

        Limb.Peak = at;
    }

    /// <summary>Follows the limb on until its slope is down to one part in so many, or it has a shoulder.</summary>
    private int CrossingFine(int parts)
    {
        _pacer.Pace();
        short[] falls = _wave.Falls;
        int sign = Limb.Sign, threshold = Limb.Slope / parts, shoulder = Limb.Slope * ShoulderPercent / 100;
        for (int last = _wave.Last; _at < last; _at++)
        {
            int slope = falls[_at] * sign, next = falls[_at + 1] * sign;
            if (next <= threshold)
            {
                return (_at << Timebase.FineBits) + Timebase.Crossing(slope, next, threshold);
            }

            if (next > slope && slope < shoulder)
            {
                break;
            }

            if (_at % SamplesPerPace == 0)
            {
                _pacer.Pace();
            }
        }

        return _at << Timebase.FineBits;
    }
}
